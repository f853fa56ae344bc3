/**
 * Vector constants that are read from memory. V8 rebuilds a literal one from general registers on
 * every turn of a loop, in three or four instructions; a load takes one.
 */

const BYTE_SWAP = memory.data<i8>([3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12], 16);

/** The four bytes at `constant`, in every lane. */
// @inline
export function every(constant: usize): v128 {
  return v128.load32_splat(constant);
}

/** Picks the bytes that the 16 indices at `pattern` name. An index of -1 gives zero. */
// @inline
export function pick(bytes: v128, pattern: usize): v128 {
  return i8x16.swizzle(bytes, v128.load(pattern));
}

/** Converts four groups between big-endian bytes and numbers. */
// @inline
export function swapBytes(groups: v128): v128 {
  return pick(groups, BYTE_SWAP);
}
