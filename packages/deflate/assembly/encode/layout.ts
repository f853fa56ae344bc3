/**
 * Where the encoder keeps its large arrays. The addresses are constants, so that each is part of an
 * instruction and takes no register. A page that a level or a short input never touches costs nothing.
 */

/** How far back a match may reach in the format. */
export const WINDOW = 1 << 15;
export const MIN_MATCH = 3;
export const MAX_MATCH = 258;

/** The most bytes that one call encodes. src/encode/segmenter.ts has the same number. */
export const SEGMENT = 1 << 19;
/** Zeros after the input, which match finders read rather than test for its end. */
export const PADDING = 512;
/** Long loops call a function for this many bytes at a time, so that V8 can switch to optimised code. */
export const SLICE = 1 << 13;

const POSITIONS = WINDOW + SEGMENT + PADDING;
export const MAX_HASH_BITS = 16;
/** The fewest tokens that the splitter makes a block of, and the bytes that describe a block. */
export const MIN_CHUNK = 256;
export const BLOCK_SIZE = 1344;
/** The optimal parser has room for this many matches. */
export const MAX_MATCHES = 5 * SEGMENT;

/** The history, then the segment. It lies above all static data. A position is an address in here. */
export const INPUT: usize = 1 << 18;
/** At worst, each block is stored, behind a header. */
export const OUTPUT: usize = INPUT + POSITIONS;
export const TOKENS: usize = OUTPUT + SEGMENT + 8 * (SEGMENT / MIN_CHUNK);
export const BLOCKS: usize = TOKENS + 4 * POSITIONS;
/** For each hash, the last position that had it (u32). */
export const HEADS: usize = BLOCKS + BLOCK_SIZE * (SEGMENT / MIN_CHUNK + 1);
/** Three arrays of a u16 for each position; see hash-chains.ts. */
export const LINKS: usize = HEADS + (4 << MAX_HASH_BITS);
export const LINKS_SIZE: usize = 2 * POSITIONS;
/** Two children (u32) for each position of two windows. */
export const TREE: usize = LINKS + 3 * LINKS_SIZE;
/** For each position, the address of its first match, its cost to the block's end and its choice (u32). */
export const FIRST_MATCHES: usize = TREE + 16 * WINDOW;
export const COSTS: usize = FIRST_MATCHES + 4 * POSITIONS;
export const CHOICES: usize = COSTS + 4 * POSITIONS;
export const MATCHES: usize = CHOICES + 4 * POSITIONS;
export const MEMORY_END: usize = MATCHES + 4 * (MAX_MATCHES + MAX_MATCH);
