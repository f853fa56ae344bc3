/**
 * The frame of a .bz2 file, as in Joe Tsai's "BZIP2: Format Specification".
 *
 * A file is one or more streams. A stream is `BZh`, its level as a digit, any number of blocks, an
 * end magic, a CRC and padding to a byte. Blocks open with a magic of their own, at any bit.
 */

export const SIGNATURE = [0x42, 0x5a, 0x68];
export const DIGIT_ZERO = 0x30;
export const HEADER_BITS = 32;

export const BLOCK_MAGIC = 0x314159265359;
export const END_MAGIC = 0x177245385090;
export const MAGIC_BITS = 48;
export const CRC_BITS = 32;

export const MAX_LEVEL = 9;
/** A block holds this many bytes for each level, counted after runs are shortened. */
export const BYTES_PER_LEVEL = 100_000;

/** What a writer leaves free in a block, as libbz2 does. Linux's bunzip2 refuses some full ones. */
export const BLOCK_MARGIN = 19;

/** A stream's CRC once a block is added to it. */
export function combineCrc(streamCrc: number, blockCrc: number): number {
  return (((streamCrc << 1) | (streamCrc >>> 31)) ^ blockCrc) >>> 0;
}

/** The byte that holds a bit. Offsets pass 2^32, so this cannot be a shift. */
export function byteOf(bitOffset: number): number {
  return Math.floor(bitOffset / 8);
}

/** Whether `byte` may stand at `index` of a stream's header. */
export function fitsHeader(byte: number, index: number): boolean {
  return index < SIGNATURE.length
    ? byte === SIGNATURE[index]
    : byte > DIGIT_ZERO && byte <= DIGIT_ZERO + MAX_LEVEL;
}
