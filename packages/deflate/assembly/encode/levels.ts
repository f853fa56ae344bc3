/** How hard each level works. Level 0 only stores, and has no row. */

export const TOP_LEVEL = 10;

/** The bytes that a chain's positions have in common; see hash-chains.ts. */
export const CHAIN_BYTES = 0;
/** How many of the two tables of short matches are kept. */
export const SHORT_TABLES = 1;
/** The most candidates tried along a chain. */
export const DEPTH = 2;
/** The same in the search for a rival, which needs a table of short matches. With 0 the parse is greedy. */
export const RIVAL_DEPTH = 3;
/** Blocks are made of chunks of this many tokens. */
export const CHUNK_TOKENS = 4;

// prettier-ignore
const SETTINGS = memory.data<u16>([
  5, 0,   1,   0, 8192,
  5, 0,   3,   0, 8192,
  6, 1,   3,   0, 4096,
  6, 1,   1,   2, 4096,
  6, 1,   2,   4, 2048,
  6, 1,   4,   8, 2048,
  6, 2,   8,  24, 1024,
  5, 2,  32,  96,  512,
  4, 2,  32, 256,  512,
  // The top level starts from a lazy parse.
  6, 2,   8,  24,  256,
  // The rows of `shortLevelOf`. Their chains are those of running-index.ts.
  4, 2,   4,   4,    0,
  4, 2,  24,  48,    0,
  4, 2,  96, 256,    0,
]);

/** The row that parses a short flushed segment: one each for levels 1 to 3, 4 to 6, and 7 up. */
export function shortLevelOf(level: i32): i32 {
  return TOP_LEVEL + 1 + min((level - 1) / 3, 2);
}

/** One of the settings above, for a level from 1 up. */
export function settingOf(level: i32, setting: i32): i32 {
  return load<u16>(SETTINGS + 2 * (5 * (level - 1) + setting));
}
