/** Inverse move-to-front: each rank picks a byte from a list, which then moves to the front. */
import { asBytes, checkOptions, type BytesInput, type Runs } from '@dopql/internal';
import { kernel } from './generated/decode.js';
import {
  rankPastAlphabet,
  sourceAndTarget,
  startingList,
  type AlphabetOptions,
  type MtfOptions,
} from './options.js';
import { transformHeads } from './runs.js';
import { suitsKernel, transformInWindows } from './windows.js';

/**
 * Returns the byte of each rank. Throws `INVALID_DATA` for a rank past the alphabet's end.
 *
 * @example
 * ```js
 * import { decode } from '@dopql/mtf';
 *
 * const bytes = decode(Uint8Array.of(1, 1, 2, 1, 1, 1), { alphabet: 'abn' });
 * console.log(new TextDecoder().decode(bytes)); // => banana
 * ```
 */
export function decode(input: BytesInput, options: MtfOptions = {}): Uint8Array<ArrayBuffer> {
  const ranks = asBytes(input);
  checkOptions(options);
  const list = startingList(options.alphabet);
  const [source, bytes] = sourceAndTarget(ranks, options);
  decodeOn(source, bytes, list, 0);
  return bytes;
}

/** Undoes `encodeRuns`. You can iterate the result only once, and its batches share a reused buffer. */
export function decodeRuns(runs: Iterable<Runs>, options: AlphabetOptions = {}): Iterable<Runs> {
  return transformHeads(runs, options, decodeOn);
}

function decodeOn(ranks: Uint8Array, bytes: Uint8Array, list: Uint8Array, offset: number): void {
  const done = suitsKernel(ranks, list)
    ? transformInWindows(kernel, ranks, bytes, list)
    : decodeShort(ranks, bytes, list);
  if (done < ranks.length) throw rankPastAlphabet(ranks[done], offset + done, list.length);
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
