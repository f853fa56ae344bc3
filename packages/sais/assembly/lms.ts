/**
 * Finds the LMS positions of a text. A suffix is of type S if it is smaller than the next one, and
 * of type L if larger, as the last one is. An LMS position is an S that follows an L, and an LMS
 * substring runs from one to the next, both included.
 *
 *     text   b a n a n a
 *     type   L S L S L L     The LMS positions are 1 and 3.
 *
 * Types are never stored: whoever needs the positions scans again, a chunk at a time from the end.
 * A chunk's positions are left in `FOUND` as an `i32` array, or in `LMS_BITS` as 32-bit masks.
 *
 *     for (let from = lastChunk(n); from >= 0; from -= CHUNK) use(findLms<T>(text, n, from));
 */
import { address, get, set, setBits } from './arrays';

export const CHUNK = 2048;

/**
 * The positions in the latest chunk, rising, and then the next one in the text. After the text's
 * last that is 0, which gives its substring a negative length that equals no other.
 */
export const FOUND = memory.data(4 * (CHUNK / 2 + 8), 16);
export const LMS_BITS = memory.data(CHUNK / 8, 16);

/** 1 if the position after the chunk is of type S. */
let typeAfter = 0;

/** Where a scan of `n` symbols begins. */
// @inline
export function lastChunk(n: i32): i32 {
  return (n - 1) & -CHUNK;
}

/** Puts the LMS positions in (from, from + CHUNK] in `FOUND`, and returns their number. */
export function findLms<T>(text: usize, n: i32, from: i32): i32 {
  let following = load<i32>(FOUND);
  if (from === lastChunk(n)) following = typeAfter = 0;
  const length = min(CHUNK, n - 1 - from);
  let count: i32;
  if (ASC_FEATURE_SIMD) {
    markLms<T>(address<T>(text, from), length);
    count = listMarked(from + 1, length);
  } else {
    count = listOneByOne<T>(text, from, length);
  }
  set<i32>(FOUND, count, following);
  return count;
}

/**
 * Like `findLms`, but sets bit i of `LMS_BITS` for position from + i + 1. Returns the number of
 * 32-bit masks that it wrote.
 */
export function findLmsBits<T>(text: usize, n: i32, from: i32): i32 {
  const length = min(CHUNK, n - 1 - from);
  const maskCount = (length + 31) >> 5;
  if (ASC_FEATURE_SIMD) {
    if (from === lastChunk(n)) typeAfter = 0;
    markLms<T>(address<T>(text, from), length);
  } else {
    memory.fill(LMS_BITS, 0, maskCount << 2);
    for (let i = findLms<T>(text, n, from) - 1; i >= 0; i--) {
      const bit = get<i32>(FOUND, i) - from - 1;
      set<i32>(LMS_BITS, bit >> 5, get<i32>(LMS_BITS, bit >> 5) | (1 << (bit & 31)));
    }
  }
  return maskCount;
}

/** Sets bit i of `LMS_BITS` if symbol i + 1 is at an LMS position. Reads 32 symbols too far. */
// @inline
function markLms<T>(symbols: usize, length: i32): void {
  let after = typeAfter as u32;
  let inText = (-1 as u32) >> (-length & 31);
  for (let i = (length - 1) & -32; i >= 0; i -= 32) {
    const low = address<T>(symbols, i);
    const high = address<T>(low, 16);
    let equal = (compare16<T>(low, false) | (compare16<T>(high, false) << 16)) & inText;
    let typeS = (compare16<T>(low, true) | (compare16<T>(high, true) << 16)) & inText;
    // A run of equal symbols takes the type of its end: spread that down in doubling strides.
    typeS |= equal & (after << 31);
    typeS |= equal & (typeS >> 1);
    equal &= equal >> 1;
    typeS |= equal & (typeS >> 2);
    equal &= equal >> 2;
    typeS |= equal & (typeS >> 4);
    equal &= equal >> 4;
    typeS |= equal & (typeS >> 8);
    equal &= equal >> 8;
    typeS |= equal & (typeS >> 16);
    store<u32>(i >> 3, ~typeS & ((typeS >> 1) | (after << 31)), LMS_BITS);
    after = typeS & 1;
    inText = -1;
  }
  typeAfter = after;
}

/** A bit for each of 16 symbols: whether it is less than the next, or else whether it is equal. */
// @inline
function compare16<T>(at: usize, less: bool): u32 {
  if (sizeof<T>() === 1) return i8x16.bitmask(compare<T>(at, less));
  if (sizeof<T>() === 2) {
    return i8x16.bitmask(i8x16.narrow_i16x8_s(compare<T>(at, less), compare<T>(at + 16, less)));
  }
  const low = i16x8.narrow_i32x4_s(compare<T>(at, less), compare<T>(at + 16, less));
  const high = i16x8.narrow_i32x4_s(compare<T>(at + 32, less), compare<T>(at + 48, less));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

// @inline
function compare<T>(at: usize, less: bool): v128 {
  const symbols = v128.load(at);
  const next = v128.load(at, sizeof<T>());
  return less ? v128.lt<T>(symbols, next) : v128.eq<T>(symbols, next);
}

// @inline
function listMarked(first: i32, length: i32): i32 {
  const four = i32x4.splat(4);
  let positions = i32x4.splat(first);
  let end: usize = 0;
  for (let i = 0; i << 3 < length; i++) {
    const bits = load<u8>(i, LMS_BITS) as i32;
    v128.store(end, i32x4.add(positions, setBits(bits & 15)), FOUND);
    positions = i32x4.add(positions, four);
    v128.store(end + (popcnt(bits & 15) << 2), i32x4.add(positions, setBits(bits >> 4)), FOUND);
    positions = i32x4.add(positions, four);
    end += popcnt(bits) << 2;
  }
  return (end >> 2) as i32;
}

// @inline
function listOneByOne<T>(text: usize, from: i32, length: i32): i32 {
  let start = CHUNK / 2 + 1;
  let after = typeAfter;
  for (let i = from + length; i > from; i--) {
    const type = i32(get<T>(text, i - 1) < get<T>(text, i) + after);
    set<i32>(FOUND, start - 1, i);
    start -= after & ~type;
    after = type;
  }
  typeAfter = after;
  const count = CHUNK / 2 + 1 - start;
  memory.copy(FOUND, address<i32>(FOUND, start), count << 2);
  return count;
}
