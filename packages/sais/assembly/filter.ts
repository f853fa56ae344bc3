/**
 * Picks entries of the suffix array by their sign, a block at a time, with no branch. SIMD only.
 *
 * The result is two parallel arrays of 32-bit values. For the positive entries of a block at 400:
 *
 *     block     7   -3    0    5
 *     ENTRIES   7    5
 *     SLOTS   400  412
 */

/** Sizes of a block in bytes. */
export const BLOCK: usize = 1024;
export const LARGE_BLOCK: usize = 4096;

/** The entries that passed, and their slots, in rising order of slot. */
export const ENTRIES = memory.data(4096 + 16, 16);
export const SLOTS = memory.data(4096 + 16, 16);

/** Row m holds the offsets of the lanes whose bits are set in m. */
// prettier-ignore
const OFFSETS = memory.data<i32>([
   0,  0,  0,  0,   0,  0,  0,  0,   4,  0,  0,  0,   0,  4,  0,  0,
   8,  0,  0,  0,   0,  8,  0,  0,   4,  8,  0,  0,   0,  4,  8,  0,
  12,  0,  0,  0,   0, 12,  0,  0,   4, 12,  0,  0,   0,  4, 12,  0,
   8, 12,  0,  0,   0,  8, 12,  0,   4,  8, 12,  0,   0,  4,  8, 12,
], 16);

/** The swizzle indices of the four bytes of each lane. */
const L0 = 0x03020100;
const L1 = 0x07060504;
const L2 = 0x0b0a0908;
const L3 = 0x0f0e0d0c;

/** Row m is the swizzle that packs those lanes together. */
// prettier-ignore
const PACK = memory.data<i32>([
  L0, L0, L0, L0,  L0, L0, L0, L0,  L1, L0, L0, L0,  L0, L1, L0, L0,
  L2, L0, L0, L0,  L0, L2, L0, L0,  L1, L2, L0, L0,  L0, L1, L2, L0,
  L3, L0, L0, L0,  L0, L3, L0, L0,  L1, L3, L0, L0,  L0, L1, L3, L0,
  L2, L3, L0, L0,  L0, L2, L3, L0,  L1, L2, L3, L0,  L0, L1, L2, L3,
], 16);

/** Lists the positive entries of a block, or else the negative ones. Returns the size in bytes. */
// @inline
export function filter(block: usize, end: usize, positive: bool): usize {
  const stride = i32x4.splat(16);
  const zero = i32x4.splat(0);
  let slots = i32x4.splat(block as i32);
  let size: usize = 0;
  for (; block < end; block += 64) {
    size = filterFour(v128.load(block, 0), slots, zero, size, positive);
    slots = i32x4.add(slots, stride);
    size = filterFour(v128.load(block, 16), slots, zero, size, positive);
    slots = i32x4.add(slots, stride);
    size = filterFour(v128.load(block, 32), slots, zero, size, positive);
    slots = i32x4.add(slots, stride);
    size = filterFour(v128.load(block, 48), slots, zero, size, positive);
    slots = i32x4.add(slots, stride);
  }
  return size;
}

// @inline
function filterFour(entries: v128, slots: v128, zero: v128, size: usize, positive: bool): usize {
  const mask = i32x4.bitmask(positive ? i32x4.gt_s(entries, zero) : entries);
  const row = (mask as usize) << 4;
  v128.store(size, i8x16.swizzle(entries, v128.load(row, PACK)), ENTRIES);
  v128.store(size, i32x4.add(slots, v128.load(row, OFFSETS)), SLOTS);
  return size + (popcnt(mask) << 2);
}
