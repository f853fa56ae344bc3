/** The options of LZ77, and its triples. */
import { checkOptions } from '@dopql/internal';
import { integerOption } from '../options.js';

/** Where LZ77 may look for a match. */
export interface Lz77WindowOptions {
  /** How far back a match may start, from 1 to 2^24 bytes. Default 32,768. */
  window?: number;
  /** The longest match, from 1 to 65,535 bytes. Default 4,096. */
  lookAhead?: number;
}

/** For `lz77.encode` and `lz77.encodeTriples`. */
export interface Lz77Options extends Lz77WindowOptions {
  /** How many earlier places are tried for one match, from 1 to 4,096. Default 32. */
  searchDepth?: number;
}

/** Copy `length` bytes from `offset` bytes back, then add the byte `next`. */
export interface Lz77Triple {
  /** 0 if and only if `length` is. */
  offset: number;
  /** May exceed `offset`: the match then overlaps what it writes. */
  length: number;
  /** Null only in a last triple whose match reaches the end of the input. */
  next: number | null;
}

export const WINDOWS = [1, 0x100_0000] as const;
export const LOOK_AHEADS = [1, 0xffff] as const;

/** Checks the options and fills in the defaults. */
export function readSettings(options: Lz77Options): Required<Lz77Options> {
  checkOptions(options);
  return {
    window: integerOption(options.window, 'window', WINDOWS, 32_768),
    lookAhead: integerOption(options.lookAhead, 'lookAhead', LOOK_AHEADS, 4096),
    searchDepth: integerOption(options.searchDepth, 'searchDepth', [1, 4096], 32),
  };
}
