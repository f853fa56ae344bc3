/** Move-to-front one symbol at a time, for teaching views. Meant for short inputs. */
import { checkBytes, checkOptions } from '@dopql/internal';
import { notInAlphabet, rankPastAlphabet, startingList, type AlphabetOptions } from './options.js';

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

/** One step for each byte. Throws as `encode` does. */
export function encodeSteps(bytes: Uint8Array, options: AlphabetOptions = {}): MtfStep[] {
  return trace(bytes, options, (list, byte, offset) => {
    if (!list.includes(byte)) throw notInAlphabet(byte, offset);
    return list.indexOf(byte);
  });
}

/** One step for each rank. Throws as `decode` does. */
export function decodeSteps(ranks: Uint8Array, options: AlphabetOptions = {}): MtfStep[] {
  return trace(ranks, options, (list, rank, offset) => {
    if (rank >= list.length) throw rankPastAlphabet(rank, offset, list.length);
    return rank;
  });
}

function trace(
  input: Uint8Array,
  options: AlphabetOptions,
  rankOf: (list: number[], value: number, offset: number) => number,
): MtfStep[] {
  checkBytes(input);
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
