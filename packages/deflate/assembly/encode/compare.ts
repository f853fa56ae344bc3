/** What the match finders share: hashing a position's first bytes, and comparing 16 bytes at a time. */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';
import { HEADS, MAX_HASH_BITS, MAX_MATCH } from './layout';

/** The bytes that `countEqual` looks at. */
export const STRIDE = 16;

/** Empties as much of `HEADS` as `length` positions deserve, and returns the mask of its offsets. */
export function clearHeads(length: i32): u32 {
  const size = 4 << min(MAX_HASH_BITS, 35 - clz(length));
  memory.fill(HEADS, 0, size);
  return size - 4;
}

/** A multiplier whose low zeros push all but the first `bytes` bytes out of the product. */
export function hashFactor(bytes: i32): u64 {
  return ((u64(0x9e3779b9) << 32) | 0x7f9e3779) << u64(64 - 8 * bytes);
}

/** Makes `position` the last with its hash, and returns the one that was, or 0. */
// @inline
export function replaceHead(position: usize, factor: u64, mask: u32): usize {
  const slot = u32((loadUnaligned<u64>(position) * factor) >> (62 - MAX_HASH_BITS)) & mask;
  const previous = load<u32>(slot, HEADS);
  store<u32>(slot, position, HEADS);
  return previous;
}

/** How many bytes are equal from `a` and `b` on, up to `STRIDE`. */
// @inline
export function countEqual(a: usize, b: usize): i32 {
  if (ASC_FEATURE_SIMD) return ctz(~i8x16.bitmask(i8x16.eq(v128.load(a), v128.load(b))));
  let count = 0;
  while (count < STRIDE && load<u8>(a + count) === load<u8>(b + count)) count++;
  return count;
}

/** The length of a match that is known to have `length` bytes, up to `MAX_MATCH`. */
// @inline
export function extendMatch(a: usize, b: usize, length: i32): i32 {
  let count: i32;
  do {
    count = countEqual(a + length, b + length);
    length += count;
  } while (count === STRIDE && length < MAX_MATCH);
  return min(length, MAX_MATCH);
}
