/**
 * Arrays in raw memory. An array is the address of its first element, and has no header. The
 * element type `T` is `u8`, `u16` or `i32`.
 *
 * The suffix array, `sa`, is an array of `i32` slots. The value in a slot is called an entry:
 *
 *     | bit 31: `MARK` | bits 30 to 0: a position in the text |
 */

/** The sign bit, which marks an entry of the suffix array. Each phase says what it means there. */
export const MARK: i32 = 1 << 31;

/** The address of element `index` of an array of `T`. */
// @inline
export function address<T>(array: usize, index: i32): usize {
  return array + ((index as usize) << alignof<T>());
}

/** The size in bytes of `count` elements of `T`. */
// @inline
export function sizeOf<T>(count: i32): i32 {
  return count * (sizeof<T>() as i32);
}

/** Element `index` of an array of `T`. */
// @inline
export function get<T>(array: usize, index: i32): i32 {
  return load<T>(address<T>(array, index)) as i32;
}

/** Sets element `index` of an array of `T`. */
// @inline
export function set<T>(array: usize, index: i32, value: i32): void {
  store<T>(address<T>(array, index), value);
}

const CHUNK_BYTES: usize = 1 << 16;

/**
 * Calls `visit` on the addresses from `from` up to `to`, the last chunk first, and passes on `a` and
 * `b`. The engine switches to optimised code only at a call, and the compiler cannot inline this one.
 * A loop of cache misses that runs once is over twice as fast for it.
 */
export function inChunks(
  from: usize,
  to: usize,
  a: usize,
  b: usize,
  visit: (from: usize, to: usize, a: usize, b: usize) => void,
): void {
  for (; to - from > CHUNK_BYTES; to -= CHUNK_BYTES) visit(to - CHUNK_BYTES, to, a, b);
  visit(from, to, a, b);
}

/** Replaces each `i32` from `from` up to `to` with that element of `table`. */
export function lookUpAll(from: usize, to: usize, table: usize): void {
  inChunks(from, to, table, 0, (slot: usize, end: usize, values: usize): void => {
    for (; slot < end; slot += 4) store<i32>(slot, get<i32>(values, load<i32>(slot)));
  });
}

/** Row m lists the bits that are set in m, lowest first. */
// prettier-ignore
const SET_BITS = memory.data<i32>([
  0, 0, 0, 0,  0, 0, 0, 0,  1, 0, 0, 0,  0, 1, 0, 0,
  2, 0, 0, 0,  0, 2, 0, 0,  1, 2, 0, 0,  0, 1, 2, 0,
  3, 0, 0, 0,  0, 3, 0, 0,  1, 3, 0, 0,  0, 1, 3, 0,
  2, 3, 0, 0,  0, 2, 3, 0,  1, 2, 3, 0,  0, 1, 2, 3,
], 16);

/** The numbers of the bits set in a 4-bit mask, in the first lanes: a filter with no branch. */
// @inline
export function setBits(mask: i32): v128 {
  return v128.load((mask as usize) << 4, SET_BITS);
}

/** Whether `size` bytes at `a` and at `b` are the same. Reads up to 15 bytes further. */
// @inline
export function sameBytes(a: usize, b: usize, size: i32): bool {
  return commonBytes(a, b, size) >= size;
}

/** How many bytes at `a` and at `b` agree. Any result from `limit` up means all of them. */
// @inline
export function commonBytes(a: usize, b: usize, limit: i32): i32 {
  let count = 0;
  if (ASC_FEATURE_SIMD) {
    let agreed: i32;
    do {
      agreed = ctz(~i8x16.bitmask(i8x16.eq(v128.load(a + count), v128.load(b + count))));
      count += agreed;
    } while (((agreed >> 4) & i32(count < limit)) !== 0);
  } else {
    while (count < limit && load<u8>(a + count) === load<u8>(b + count)) count++;
  }
  return count;
}

/** The 32-bit values at four addresses. */
// @inline
export function gather(addresses: v128): v128 {
  let values = v128.load32_zero(i32x4.extract_lane(addresses, 0));
  values = v128.load32_lane(i32x4.extract_lane(addresses, 1), values, 1);
  values = v128.load32_lane(i32x4.extract_lane(addresses, 2), values, 2);
  return v128.load32_lane(i32x4.extract_lane(addresses, 3), values, 3);
}

/** A bit for each of eight entries: whether it has `MARK`. */
// @inline
export function eightMarks(entries: usize): i32 {
  return i16x8.bitmask(i16x8.narrow_i32x4_s(v128.load(entries), v128.load(entries, 16)));
}

/** The number of entries from `group` to the next that has `MARK`. Reads up to 7 further. */
// @inline
export function groupSize(group: usize): i32 {
  let count = 1;
  if (ASC_FEATURE_SIMD) {
    for (let more = 8; more === 8; count += more)
      more = ctz(eightMarks(address<i32>(group, count)) | 256);
  } else {
    while (get<i32>(group, count) >= 0) count++;
  }
  return count;
}

const SINK = memory.data(4, 4);

/** Keeps the loads behind `value` from being optimised away: WebAssembly has no other prefetch. */
// @inline
export function keep(value: i32): void {
  store<i32>(SINK, value);
}

/** Takes `MARK` off the entries between two addresses. */
// @inline
export function clearMarks(from: usize, to: usize): void {
  if (ASC_FEATURE_SIMD) {
    const unmarked = i32x4.splat(~MARK);
    for (; from + 32 <= to; from += 32) {
      v128.store(from, v128.and(v128.load(from), unmarked));
      v128.store(from, v128.and(v128.load(from, 16), unmarked), 16);
    }
  }
  for (; from < to; from += 4) store<i32>(from, load<i32>(from) & ~MARK);
}
