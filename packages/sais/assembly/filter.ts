/** Picks entries of the suffix array by their sign, a block at a time, with no branch. SIMD only. */

/** Sizes of a block in bytes. */
export const BLOCK: usize = 1024;
export const LARGE_BLOCK: usize = 4096;

/** The entries that passed, and their slots, in rising order of slot. */
export const ENTRIES = memory.data(4096 + 16, 16);
export const SLOTS = memory.data(4096 + 16, 16);

/** Row m holds the offsets of the words whose bits are set in m. */
// prettier-ignore
const OFFSETS = memory.data<i32>([
   0,  0,  0,  0,   0,  0,  0,  0,   4,  0,  0,  0,   0,  4,  0,  0,
   8,  0,  0,  0,   0,  8,  0,  0,   4,  8,  0,  0,   0,  4,  8,  0,
  12,  0,  0,  0,   0, 12,  0,  0,   4, 12,  0,  0,   0,  4, 12,  0,
   8, 12,  0,  0,   0,  8, 12,  0,   4,  8, 12,  0,   0,  4,  8, 12,
], 16);

const W0 = 0x03020100;
const W1 = 0x07060504;
const W2 = 0x0b0a0908;
const W3 = 0x0f0e0d0c;

/** Row m is the swizzle that packs those words together. */
// prettier-ignore
const PACK = memory.data<i32>([
  W0, W0, W0, W0,  W0, W0, W0, W0,  W1, W0, W0, W0,  W0, W1, W0, W0,
  W2, W0, W0, W0,  W0, W2, W0, W0,  W1, W2, W0, W0,  W0, W1, W2, W0,
  W3, W0, W0, W0,  W0, W3, W0, W0,  W1, W3, W0, W0,  W0, W1, W3, W0,
  W2, W3, W0, W0,  W0, W2, W3, W0,  W1, W2, W3, W0,  W0, W1, W2, W3,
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
