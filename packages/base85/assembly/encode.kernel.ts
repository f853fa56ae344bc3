/** Turns bytes into Base85 digits, and breaks them into lines. Driven by src/encoder.ts. */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';

/** Sixteen groups, whose 80 digits fill five vectors exactly. */
const BLOCK: usize = 64;
/** Where the 32 offsets of `spell` stand in the table, after the alphabet. */
const OFFSETS = 96;
const PAIR = 85 * 85;
const LETTER_Z = 0x7a;
const LINE_FEED = 0x0a;
/** Adding this to a small float rounds it to a whole number, which its low bits then hold. */
const ROUNDER: f32 = 12582912;

/**
 * Writes five characters for each group from `from` to `end`, and returns where they end.
 * With `shortcut`, a group of zeros is one `z`.
 */
export function encodeGroups(
  table: usize,
  from: usize,
  end: usize,
  to: usize,
  shortcut: bool,
): usize {
  if (ASC_FEATURE_SIMD) {
    for (; from + BLOCK <= end; from += BLOCK) {
      if (shortcut && hasZeroGroup(from)) {
        to = encodeSingly(table, from, from + BLOCK, to, true);
      } else {
        encodeBlock(table, from, to);
        to += 80;
      }
    }
  }
  return encodeSingly(table, from, end, to, shortcut);
}

/**
 * Copies text in lines of `width`, of which the first has only `room` left, and returns where the
 * copy ends. A break comes only before a character. May touch 15 bytes past either end.
 */
export function breakLines(from: usize, end: usize, to: usize, room: usize, width: usize): usize {
  for (; end - from > room; room = width) {
    copyLine(from, to, room);
    store<u8>(to + room, LINE_FEED);
    from += room;
    to += room + 1;
  }
  copyLine(from, to, end - from);
  return to + (end - from);
}

// @inline
function copyLine(from: usize, to: usize, length: usize): void {
  if (ASC_FEATURE_SIMD) {
    // memory.copy is a call into the engine, which costs more than a line does.
    for (let i: usize = 0; i < length; i += 16) v128.store(to + i, v128.load(from + i));
  } else {
    memory.copy(to, from, length);
  }
}

// @inline
function encodeSingly(table: usize, from: usize, end: usize, to: usize, shortcut: bool): usize {
  for (; from < end; from += 4) {
    const word = loadUnaligned<u32>(from);
    if (shortcut && word === 0) {
      store<u8>(to++, LETTER_Z);
      continue;
    }
    const value = bswap<u32>(word);
    const firstThree = value / PAIR;
    const first = firstThree / PAIR;
    store<u8>(to, load<u8>(table + first));
    storePair(table, to + 1, firstThree - first * PAIR);
    storePair(table, to + 3, value - firstThree * PAIR);
    to += 5;
  }
  return to;
}

// @inline
function storePair(table: usize, to: usize, pair: u32): void {
  // Equal to pair / 85 below 85 * 85.
  const high = (pair * 24673) >> 21;
  store<u8>(to, load<u8>(table + high));
  store<u8>(to, load<u8>(table + pair - high * 85), 1);
}

// @inline
function hasZeroGroup(from: usize): bool {
  const firstHalf = i32x4.min_u(v128.load(from), v128.load(from, 16));
  const secondHalf = i32x4.min_u(v128.load(from, 32), v128.load(from, 48));
  return !i32x4.all_true(i32x4.min_u(firstHalf, secondHalf));
}

/** A group is a lead digit and a tail of four. The 16 leads share a vector, to be spelled once. */
// @inline
function encodeBlock(table: usize, from: usize, to: usize): void {
  const a = loadGroups(from);
  const b = loadGroups(from + 16);
  const c = loadGroups(from + 32);
  const d = loadGroups(from + 48);
  const upperA = firstThreeDigits(a);
  const upperB = firstThreeDigits(b);
  const upperC = firstThreeDigits(c);
  const upperD = firstThreeDigits(d);
  const leadA = leadDigit(upperA);
  const leadB = leadDigit(upperB);
  const leadC = leadDigit(upperC);
  const leadD = leadDigit(upperD);
  const leads = spell(
    table,
    i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_u(leadA, leadB), i16x8.narrow_i32x4_u(leadC, leadD)),
  );
  storeGroups(to, leads, spell(table, tailDigits(a, upperA, leadA)));
  storeGroups(
    to + 20,
    v128.shuffle<u32>(leads, leads, 1, 1, 1, 1),
    spell(table, tailDigits(b, upperB, leadB)),
  );
  storeGroups(
    to + 40,
    v128.shuffle<u32>(leads, leads, 2, 2, 2, 2),
    spell(table, tailDigits(c, upperC, leadC)),
  );
  storeGroups(
    to + 60,
    v128.shuffle<u32>(leads, leads, 3, 3, 3, 3),
    spell(table, tailDigits(d, upperD, leadD)),
  );
}

// @inline
function loadGroups(from: usize): v128 {
  return i8x16.swizzle(
    v128.load(from),
    i8x16(3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12),
  );
}

/**
 * Each value over 85 * 85, as the float ROUNDER + quotient. Vectors cannot divide integers, but a
 * float estimate, rounded, is right or one too many; the sign of the remainder tells which.
 */
// @inline
function firstThreeDigits(values: v128): v128 {
  const halves = f32x4.convert_i32x4_s(i32x4.shr_u(values, 1));
  const estimate = f32x4.add(f32x4.mul(halves, f32x4.splat(2 / <f32>PAIR)), f32x4.splat(ROUNDER));
  return i32x4.add(estimate, i32x4.shr_s(i32x4.shl(remainder(values, estimate), 16), 31));
}

/** Taking off half the divisor turns rounding down into rounding to nearest, exact at this size. */
// @inline
function leadDigit(upper: v128): v128 {
  const centred = f32x4.sub(upper, f32x4.splat(ROUNDER + <f32>(PAIR >> 1)));
  const rounded = f32x4.add(f32x4.mul(centred, f32x4.splat(1 / <f32>PAIR)), f32x4.splat(ROUNDER));
  return v128.and(rounded, i32x4.splat(0xffff));
}

/** Right in the low 16 bits of each lane, which is all that a remainder needs. */
// @inline
function remainder(values: v128, quotients: v128): v128 {
  return i16x8.sub(values, i16x8.mul(quotients, i16x8.splat(<i16>PAIR)));
}

/** The last four digits of each group, a byte each. */
// @inline
function tailDigits(values: v128, upper: v128, lead: v128): v128 {
  const middle = v128.and(remainder(upper, lead), i32x4.splat(0xffff));
  const pairs = v128.or(middle, i32x4.shl(remainder(values, upper), 16));
  // (pair * 24672 + 2^14) >> 21, which is pair / 85 below 85 * 85.
  const high = i16x8.shr_u(i16x8.q15mulr_sat_s(pairs, i16x8.splat(24672)), 6);
  // high + 256 * (pair - 85 * high), multiplied out.
  return i16x8.sub(i16x8.shl(pairs, 8), i16x8.mul(high, i16x8.splat(85 * 256 - 1)));
}

/**
 * Digits to characters. Every alphabet opens with runs of 10, 26 and 26 consecutive characters, so
 * with 23 single ones there are 26 classes: two lookups give each digit's distance to its character.
 */
// @inline
function spell(table: usize, digits: v128): v128 {
  const runsPassed = i8x16.add(
    i8x16.gt_s(digits, i8x16.splat(9)),
    i8x16.gt_s(digits, i8x16.splat(35)),
  );
  const classes = i8x16.sub(i8x16.sub_sat_u(digits, i8x16.splat(61)), runsPassed);
  const low = i8x16.swizzle(v128.load(table, OFFSETS), classes);
  const high = i8x16.swizzle(v128.load(table, OFFSETS + 16), i8x16.sub(classes, i8x16.splat(16)));
  return i8x16.add(digits, v128.or(low, high));
}

/** Writes four groups: each of the first four `leads`, then its tail. */
// @inline
function storeGroups(to: usize, leads: v128, tails: v128): void {
  const spreadLeads = i8x16.swizzle(
    leads,
    i8x16(0, -1, -1, -1, -1, 1, -1, -1, -1, -1, 2, -1, -1, -1, -1, 3),
  );
  const spreadTails = i8x16.swizzle(
    tails,
    i8x16(-1, 0, 1, 2, 3, -1, 4, 5, 6, 7, -1, 8, 9, 10, 11, -1),
  );
  v128.store(to, v128.or(spreadLeads, spreadTails));
  v128.store32_lane(to + 16, tails, 3);
}
