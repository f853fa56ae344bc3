/** The Adler-32 of zlib (RFC 1950, section 8): the sum of the bytes, and the sum of those sums. */

const MODULUS: u32 = 65521;
/** A column of this many bytes, 16 to a row, sums to less than 2^15. */
const BATCH = 2048;

/** The checksum of what gave `previous`, followed by `length` bytes at `at`. That of nothing is 1. */
export function adler32(previous: u32, at: usize, length: i32): u32 {
  let sum = previous & 0xffff;
  let sumOfSums = previous >> 16;
  for (; length > 0; length -= BATCH) {
    const end = at + min(length, BATCH);
    if (ASC_FEATURE_SIMD) {
      let sums = i32x4.splat(0);
      let earlierSums = sums;
      let left = sums;
      let right = sums;
      sumOfSums += sum * (((end - at) as u32) & -16);
      for (; at + 16 <= end; at += 16) {
        const row = v128.load(at);
        earlierSums = i32x4.add(earlierSums, sums);
        sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(row)));
        left = i16x8.add(left, i16x8.extend_low_i8x16_u(row));
        right = i16x8.add(right, i16x8.extend_high_i8x16_u(row));
      }
      // A byte counts 16 times for each later row, and once for each place from it to its row's end.
      left = i32x4.dot_i16x8_s(left, i16x8(16, 15, 14, 13, 12, 11, 10, 9));
      right = i32x4.dot_i16x8_s(right, i16x8(8, 7, 6, 5, 4, 3, 2, 1));
      sumOfSums += addLanes(i32x4.add(i32x4.shl(earlierSums, 4), i32x4.add(left, right)));
      sum += addLanes(sums);
    }
    for (; at < end; at++) sumOfSums += sum += load<u8>(at);
    sum %= MODULUS;
    sumOfSums %= MODULUS;
  }
  return (sumOfSums << 16) | sum;
}

function addLanes(lanes: v128): u32 {
  const low = i32x4.extract_lane(lanes, 0) + i32x4.extract_lane(lanes, 1);
  return low + i32x4.extract_lane(lanes, 2) + i32x4.extract_lane(lanes, 3);
}
