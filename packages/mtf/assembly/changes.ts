/**
 * Finds the bytes whose rank is not 0: those that differ from the byte before. SIMD only.
 *
 * Layout: plain bytes. The byte before `at` is read too.
 */

/** One bit for each of 64 bytes, set where it differs from the byte before. */
// @inline
export function changeBits(at: usize): u64 {
  const low = repeatBits(at) | (repeatBits(at + 16) << 16);
  const high = repeatBits(at + 32) | (repeatBits(at + 48) << 16);
  return ~((<u64>low) | ((<u64>high) << 32));
}

// @inline
function repeatBits(at: usize): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - 1)));
}
