/** How hard each level works. Level 0 only stores, and has no row. */

export const TOP_LEVEL = 10;

/** The bytes that a chain's positions have in common; see hash-chains.ts. */
export const CHAIN_BYTES = 0;
/** How many of the two tables of short matches are kept. */
export const SHORT_TABLES = 1;
/** The most steps along a chain. */
export const DEPTH = 2;
/** A shorter match than this waits for a look at the next position. */
export const LAZY_BELOW = 3;
/** And a shorter one than this, for a look at the position after that. */
export const LAZIER_BELOW = 4;
/** Blocks are made of chunks of this many tokens. */
export const CHUNK_TOKENS = 5;

// prettier-ignore
const SETTINGS = memory.data<u16>([
  5, 0,   1,   0,   0, 8192,
  5, 0,   3,   0,   0, 8192,
  6, 1,   4,   0,   0, 4096,
  6, 1,   4,   8,   0, 4096,
  6, 1,   8,  16,   0, 2048,
  6, 1,  16,  64,   0, 2048,
  6, 2,  32, 128,  16, 1024,
  6, 2, 100, 258, 258, 1024,
  5, 2, 400, 258, 258,  512,
  6, 2,  16, 258, 258,  256,
]);

/** One of the settings above, for a level from 1 up. */
export function settingOf(level: i32, setting: i32): i32 {
  return load<u16>(SETTINGS + 2 * (6 * (level - 1) + setting));
}
