/** The fixed numbers of the bzip2 format, as in Joe Tsai's "BZIP2: Format Specification". */

/** The most bytes in a block at level 9, counted after runs are shortened. */
export const MAX_BLOCK_LENGTH = 900_000;

/** Each group of this many symbols is coded by one table, which its selector names. */
export const GROUP = 50;
export const MIN_TABLES = 2;
export const MAX_TABLES = 6;
export const MAX_CODE_LENGTH = 20;

/** Symbols 0 and 1 are the digits of a run of rank 0; then come ranks 1 to 255, and the end mark. */
export const MAX_SYMBOLS = 258;
