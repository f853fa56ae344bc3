/** WebAssembly is little-endian, and has no instruction that swaps the bytes of a number. */

// @inline
export function swapBytes(value: u64): u64 {
  const order = i8x16(7, 6, 5, 4, 3, 2, 1, 0, 7, 6, 5, 4, 3, 2, 1, 0);
  return i64x2.extract_lane(i8x16.swizzle(i64x2.splat(value), order), 0);
}
