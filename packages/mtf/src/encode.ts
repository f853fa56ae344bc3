/** Move-to-front: each byte becomes its place in a list, and then moves to the list's front. */
import { bytesToEncode, checkOptions, type BytesOrString, type Runs } from '@dopql/internal';
import { kernel } from './generated/encode.js';
import {
  notInAlphabet,
  sourceAndTarget,
  startingList,
  type AlphabetOptions,
  type MtfOptions,
} from './options.js';
import { transformHeads } from './runs.js';
import { suitsKernel, transformInWindows } from './windows.js';

/**
 * Returns the rank of each byte. Throws `INVALID_DATA` for a byte that is not in the alphabet.
 *
 * @example
 * ```js
 * import { encode } from '@dopql/mtf';
 *
 * console.log(encode('banana', { alphabet: 'abn' }).join(' ')); // => 1 1 2 1 1 1
 * ```
 */
export function encode(input: BytesOrString, options: MtfOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  checkOptions(options);
  const list = startingList(options.alphabet);
  const [source, ranks] = sourceAndTarget(bytes, options);
  encodeOn(source, ranks, list, 0);
  return ranks;
}

/**
 * Turns runs of bytes into runs of ranks: each run's first rank, after which the rest are zeros. A
 * run's length is from 1 to 2^53 - 1. You can iterate the result only once. Its batches share a
 * reused buffer, so copy a batch if you need it after the next iteration.
 *
 * @example
 * ```js
 * import { encodeRuns } from '@dopql/mtf';
 *
 * // A billion 7s, then two 5s.
 * const runs = [{ heads: Uint8Array.of(7, 5), lengths: Float64Array.of(1e9, 2) }];
 * for (const { heads, lengths } of encodeRuns(runs, { alphabet: [5, 6, 7] })) {
 *   console.log(heads.join(), lengths.join()); // => 2,1 1000000000,2
 * }
 * ```
 */
export function encodeRuns(runs: Iterable<Runs>, options: AlphabetOptions = {}): Iterable<Runs> {
  return transformHeads(runs, options, encodeOn);
}

function encodeOn(bytes: Uint8Array, ranks: Uint8Array, list: Uint8Array, offset: number): void {
  const done = suitsKernel(bytes, list)
    ? transformInWindows(kernel, bytes, ranks, list)
    : encodeShort(bytes, ranks, list);
  if (done < bytes.length) throw notInAlphabet(bytes[done], offset + done);
}

/** Returns how many bytes it coded: it stops before one that is not in the list. */
function encodeShort(bytes: Uint8Array, ranks: Uint8Array, list: Uint8Array): number {
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    const rank = list[0] === byte ? 0 : list.indexOf(byte);
    if (rank < 0) return i;
    for (let place = rank; place > 0; place--) list[place] = list[place - 1];
    list[0] = byte;
    ranks[i] = rank;
  }
  return bytes.length;
}
