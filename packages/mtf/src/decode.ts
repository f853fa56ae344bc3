/** Inverse move-to-front: each rank picks a byte from a list, which then moves to the front. */
import { asBytes, checkOptions, type BytesInput } from '@dopql/internal';
import { kernel } from './generated/decode.js';
import { rankPastAlphabet, sourceAndTarget, startingList, type MtfOptions } from './options.js';
import { suitsKernel, transformInWindows } from './windows.js';

/** Returns the byte of each rank. Throws `INVALID_DATA` for a rank past the alphabet's end. */
export function decode(input: BytesInput, options: MtfOptions = {}): Uint8Array<ArrayBuffer> {
  const ranks = asBytes(input);
  checkOptions(options);
  const list = startingList(options.alphabet);
  const [source, bytes] = sourceAndTarget(ranks, options);
  const done = suitsKernel(source, list)
    ? transformInWindows(kernel, source, bytes, list)
    : decodeShort(source, bytes, list);
  if (done < source.length) throw rankPastAlphabet(source[done], done, list.length);
  return bytes;
}

/** Returns how many ranks it decoded: it stops before one that is past the list. */
function decodeShort(ranks: Uint8Array, bytes: Uint8Array, list: Uint8Array): number {
  for (let i = 0; i < ranks.length; i++) {
    const rank = ranks[i];
    if (rank >= list.length) return i;
    const byte = list[rank];
    for (let place = rank; place > 0; place--) list[place] = list[place - 1];
    bytes[i] = list[0] = byte;
  }
  return ranks.length;
}
