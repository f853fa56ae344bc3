/** The most that a file may decompress to. The result is held in memory until it is saved. */
export const MAX_OUTPUT_MEBIBYTES = 256;
