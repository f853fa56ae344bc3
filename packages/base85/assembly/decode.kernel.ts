/**
 * Decodes the ordinary stretches of Base85 text, in two passes: characters to digits, without the
 * whitespace, then digits to bytes. It stops at anything else, which src/decoder.ts deals with.
 */
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { every, pick, swapBytes } from './vectors';

// The table has an entry for each ASCII character: one of these, or DIGIT + its value.
const SPACE = 1;
const ZERO_GROUP = 2;
const DIGIT = 0x80;

const LEAD_WEIGHT = 85 * 85 * 85 * 85;
/** 2^32 - 1 is a lead digit of 82 and this tail. */
const MAX_LEAD = 82;
const MAX_TAIL = 14516045;

const SIXTEENS = memory.data<u32>([16 * 0x1010101]);
const DIGIT_BITS = memory.data<u32>([0x80808080]);
const LOW_BYTES = memory.data<u32>([0xff * 0x10001]);
const DIGIT_WEIGHTS = memory.data<u32>([85 * 0x10001]);
const PAIR_WEIGHTS = memory.data<u16>([85 * 85, 1], 4);
const LEAD_WEIGHTS = memory.data<u32>([LEAD_WEIGHT]);
const MAX_TAILS = memory.data<u32>([MAX_TAIL]);
const LEADS = memory.data<i8>([0, -1, -1, -1, 5, -1, -1, -1, 10, -1, -1, -1, 15, -1, -1, -1], 16);
const THREE_TAILS = memory.data<i8>([1, 2, 3, 4, 6, 7, 8, 9, 11, 12, 13, 14, -1, -1, -1, -1], 16);

let textEnd: usize = 0;

/** Where the text that the last call of `decodeGroups` used ends: always between two groups. */
export function stoppedAt(): usize {
  return textEnd;
}

/**
 * Decodes whole groups from `from`, up to `end` at most, and returns the number of bytes, or -1 if
 * a group overflows. `to` first holds the digits, so it needs five bytes a character and 16 more.
 */
export function decodeGroups(table: usize, from: usize, end: usize, to: usize): i32 {
  const digitCount = collectDigits(table, from, end, to) - to;
  // Hand back the digits of an unfinished group.
  for (let spare = digitCount % 5; spare > 0;) {
    if (classify(table, --textEnd) >= DIGIT) spare--;
  }
  const groupCount = digitCount / 5;
  return packGroups(to, to + groupCount * 5) ? <i32>groupCount * 4 : -1;
}

// @inline
function classify(table: usize, at: usize): i32 {
  const character = load<u8>(at);
  return character < 0x80 ? load<u8>(table + character) : 0;
}

/** Writes the value of each digit from `start` on, sets `textEnd`, and returns where they end. */
function collectDigits(table: usize, from: usize, end: usize, start: usize): usize {
  let to = start;
  while (from < end) {
    if (ASC_FEATURE_SIMD) {
      for (; from + 16 <= end; from += 16, to += 16) {
        const digits = digitValues(table, v128.load(from));
        v128.store(to, digits);
        const others = i8x16.bitmask(digits);
        if (others === 0) continue;
        from += ctz(others);
        to += ctz(others);
        break;
      }
      if (from === end) break;
    }
    let entry = classify(table, from);
    if (entry >= DIGIT) {
      store<u8>(to++, entry - DIGIT);
      from++;
    } else if (entry === SPACE) {
      do from++;
      while (from < end && classify(table, from) === SPACE);
    } else if (entry === ZERO_GROUP && (to - start) % 5 === 0) {
      while (entry === ZERO_GROUP) {
        storeUnaligned<u32>(to, 0);
        store<u8>(to, 0, 4);
        to += 5;
        entry = ++from < end ? classify(table, from) : 0;
      }
    } else {
      break;
    }
  }
  textEnd = from;
  return to;
}

/** The value of each character, with the top bit set where it is no digit. */
// @inline
function digitValues(table: usize, characters: v128): v128 {
  // A swizzle gives zero outside its 16 entries, so at most one row of the table answers.
  const rowLength = every(SIXTEENS);
  let columns = i8x16.sub(i8x16.sub(characters, rowLength), rowLength);
  let entries = v128.xor(every(DIGIT_BITS), i8x16.swizzle(v128.load(table, 0x20), columns));
  columns = i8x16.sub(columns, rowLength);
  entries = v128.xor(entries, i8x16.swizzle(v128.load(table, 0x30), columns));
  columns = i8x16.sub(columns, rowLength);
  entries = v128.xor(entries, i8x16.swizzle(v128.load(table, 0x40), columns));
  columns = i8x16.sub(columns, rowLength);
  entries = v128.xor(entries, i8x16.swizzle(v128.load(table, 0x50), columns));
  columns = i8x16.sub(columns, rowLength);
  entries = v128.xor(entries, i8x16.swizzle(v128.load(table, 0x60), columns));
  columns = i8x16.sub(columns, rowLength);
  return v128.xor(entries, i8x16.swizzle(v128.load(table, 0x70), columns));
}

/** Replaces groups of five digits by their four bytes, in place. False if one overflows. */
function packGroups(from: usize, end: usize): bool {
  let to = from;
  if (ASC_FEATURE_SIMD) {
    let highest = i32x4.splat(0);
    for (; from + 20 <= end; from += 20, to += 16) {
      const digits = v128.load(from);
      const leads = pick(digits, LEADS);
      const threeTails = pick(digits, THREE_TAILS);
      const tails = tailValues(v128.load32_lane(from, threeTails, 3, 16));
      // A tail that is too large for MAX_LEAD counts as one more in the lead.
      highest = i32x4.max_s(highest, i32x4.sub(leads, i32x4.gt_s(tails, every(MAX_TAILS))));
      const values = i32x4.add(i32x4.mul(leads, every(LEAD_WEIGHTS)), tails);
      v128.store(to, swapBytes(values));
    }
    if (v128.any_true(i32x4.gt_s(highest, i32x4.splat(MAX_LEAD)))) return false;
  }
  for (; from < end; from += 5, to += 4) {
    const lead = <i32>load<u8>(from);
    const middle = <i32>load<u8>(from, 1) * 85 + load<u8>(from, 2);
    const tail = (middle * 85 + load<u8>(from, 3)) * 85 + load<u8>(from, 4);
    if (lead + i32(tail > MAX_TAIL) > MAX_LEAD) return false;
    store<u32>(to, bswap<u32>(lead * LEAD_WEIGHT + tail));
  }
  return true;
}

/** The number that the four digits of each lane spell. */
// @inline
function tailValues(digits: v128): v128 {
  const firsts = v128.and(digits, every(LOW_BYTES));
  const pairs = i16x8.add(i16x8.mul(firsts, every(DIGIT_WEIGHTS)), i16x8.shr_u(digits, 8));
  return i32x4.dot_i16x8_s(pairs, every(PAIR_WEIGHTS));
}
