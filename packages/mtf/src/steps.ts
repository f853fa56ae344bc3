/** Move-to-front one symbol at a time, for teaching views. Meant for short inputs. */
import {
  asBytes,
  bytesToEncode,
  checkOptions,
  type BytesInput,
  type BytesOrString,
} from '@dopql/internal';
import { notInAlphabet, rankPastAlphabet, startingList, type AlphabetOptions } from './options.js';

export type { BytesInput, BytesOrString } from '@dopql/internal';
export type { Alphabet, AlphabetOptions } from './options.js';

/** One symbol's turn. Encoding goes from `byte` to `rank`, and decoding the other way. */
export interface MtfStep {
  byte: number;
  /** The place of `byte` in `before`, counted from 0. */
  rank: number;
  /** The list before this step, front first. */
  before: number[];
  /** The list once `byte` has moved to the front. */
  after: number[];
}

/**
 * One step for each byte. Throws as `encode` does.
 *
 * @example
 * ```js
 * import { encodeSteps } from '@dopql/mtf/steps';
 *
 * const [step] = encodeSteps(Uint8Array.of(7), { alphabet: [5, 6, 7] });
 * console.log(JSON.stringify(step)); // => {"byte":7,"rank":2,"before":[5,6,7],"after":[7,5,6]}
 * ```
 */
export function encodeSteps(input: BytesOrString, options: AlphabetOptions = {}): MtfStep[] {
  return trace(bytesToEncode(input), options, (list, byte, offset) => {
    if (!list.includes(byte)) throw notInAlphabet(byte, offset);
    return list.indexOf(byte);
  });
}

/** One step for each rank. Throws as `decode` does. */
export function decodeSteps(ranks: BytesInput, options: AlphabetOptions = {}): MtfStep[] {
  return trace(asBytes(ranks), options, (list, rank, offset) => {
    if (rank >= list.length) throw rankPastAlphabet(rank, offset, list.length);
    return rank;
  });
}

function trace(
  input: Uint8Array,
  options: AlphabetOptions,
  rankOf: (list: number[], value: number, offset: number) => number,
): MtfStep[] {
  checkOptions(options);
  let list = [...startingList(options.alphabet)];
  return Array.from(input, (value, offset) => {
    const before = list;
    const rank = rankOf(before, value, offset);
    const byte = before[rank];
    list = [byte, ...before.filter((other) => other !== byte)];
    return { byte, rank, before, after: [...list] };
  });
}
