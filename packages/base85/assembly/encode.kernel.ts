/**
 * Turns bytes into Base85 characters, and breaks them into lines. Driven by src/encoder.ts.
 *
 * A group is a lead digit and two pairs of digits. Vectors do the dividing, and a table of all
 * pairs does the spelling: that keeps both halves of the processor busy, and measures faster than
 * spelling with swizzles.
 */
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { every, swapBytes } from './vectors';

const PAIR = 85 * 85;
const LETTER_Z = 0x7a;
const LINE_FEED = 0x0a;
/** Adding this to a small float rounds it to a whole number, which its low bits then hold. */
const ROUNDER: f32 = 12582912;

const ROUNDERS = memory.data<f32>([ROUNDER]);
const CENTRED_ROUNDERS = memory.data<f32>([ROUNDER + <f32>(PAIR >> 1)]);
const ONE_OVER_PAIR = memory.data<f32>([1 / <f32>PAIR]);
const TWO_OVER_PAIR = memory.data<f32>([2 / <f32>PAIR]);
const PAIRS = memory.data<u32>([PAIR * 0x10001]);

/** The two characters of each pair, for three alphabets. An entry is an offset from here, in 16 bits. */
const TABLES = memory.data(3 * 2 * PAIR, 2);
/** Splitting runs this many bytes ahead of spelling, so that neither waits for the other. */
const AHEAD: usize = 64;
/** Three rings hold the entries in between, each in four bytes a group. */
const RING = 128;
const LEAD_ENTRIES = memory.data(RING, 16);
const MIDDLE_ENTRIES = memory.data(RING, 16);
const LAST_ENTRIES = memory.data(RING, 16);

/** Whether table number `table`, from 0 to 2, has been built in this instance. */
export function hasTable(table: u32): bool {
  return load<u8>(table * 2 * PAIR, TABLES) !== 0;
}

/** Builds table number `table` from the 85 characters at `alphabet`. */
export function buildTable(table: u32, alphabet: usize): void {
  let entry = table * 2 * PAIR;
  for (let high = 0; high < 85; high++) {
    for (let low = 0; low < 85; low++, entry += 2) {
      store<u16>(entry, load<u8>(alphabet + high) | ((<u16>load<u8>(alphabet + low)) << 8), TABLES);
    }
  }
}

/**
 * Writes five characters for each group from `from` to `end`, and returns where they end. With
 * `shortcut`, a group of zeros is one `z`. `from` is a multiple of 4. Reads up to `AHEAD` bytes past `end`.
 */
export function encodeGroups(
  table: u32,
  from: usize,
  end: usize,
  to: usize,
  shortcut: bool,
): usize {
  const first = table * 2 * PAIR;
  for (let slot: usize = 0; slot < AHEAD; slot += 16) splitFour(first, from + slot, slot);
  let slot: usize = 0;
  for (; from + 16 <= end; from += 16, slot = (slot + 16) % RING) {
    splitFour(first, from + AHEAD, (slot + AHEAD) % RING);
    if (shortcut && hasZeroGroup(from)) {
      to = spellSingly(from, 16, slot, to, true);
    } else {
      spellGroup(slot, to);
      spellGroup(slot + 4, to + 5);
      spellGroup(slot + 8, to + 10);
      spellGroup(slot + 12, to + 15);
      to += 20;
    }
  }
  return spellSingly(from, end - from, slot, to, shortcut);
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

/** Finds the three table entries of each of four groups. `first` is the entry of the pair 0. */
// @inline
function splitFour(first: u32, from: usize, slot: usize): void {
  if (ASC_FEATURE_SIMD) {
    const rounders = every(ROUNDERS);
    const pairs = every(PAIRS);
    const values = swapBytes(v128.load(from));
    // Vectors cannot divide integers, but a float estimate, rounded, is right or one too many. The
    // sign of the remainder tells which. Only the low 16 bits of a lane count in the end.
    const halves = f32x4.convert_i32x4_s(i32x4.shr_u(values, 1));
    const estimate = f32x4.add(f32x4.mul(halves, every(TWO_OVER_PAIR)), rounders);
    const remainder = i16x8.sub(values, i16x8.mul(estimate, pairs));
    const tooMany = i32x4.shr_s(i32x4.shl(remainder, 16), 31);
    const upper = i32x4.add(estimate, tooMany);
    const last = i16x8.add(remainder, v128.and(tooMany, pairs));
    // With half the divisor taken off, rounding to nearest rounds down. At this size it is exact.
    const centred = f32x4.sub(upper, every(CENTRED_ROUNDERS));
    const lead = f32x4.add(f32x4.mul(centred, every(ONE_OVER_PAIR)), rounders);
    const middle = i16x8.sub(upper, i16x8.mul(lead, pairs));
    const firsts = i32x4.splat(first);
    v128.store(slot, i16x8.add(i16x8.add(lead, lead), firsts), LEAD_ENTRIES);
    v128.store(slot, i16x8.add(i16x8.add(middle, middle), firsts), MIDDLE_ENTRIES);
    v128.store(slot, i16x8.add(i16x8.add(last, last), firsts), LAST_ENTRIES);
  } else {
    for (let at: usize = 0; at < 16; at += 4) {
      const value = bswap<u32>(load<u32>(from + at));
      const upper = value / PAIR;
      const lead = upper / PAIR;
      store<u16>(slot + at, first + 2 * lead, LEAD_ENTRIES);
      store<u16>(slot + at, first + 2 * (upper - lead * PAIR), MIDDLE_ENTRIES);
      store<u16>(slot + at, first + 2 * (value - upper * PAIR), LAST_ENTRIES);
    }
  }
}

/** May say yes where the answer is no. */
// @inline
function hasZeroGroup(from: usize): bool {
  return ASC_FEATURE_SIMD ? !i32x4.all_true(v128.load(from)) : true;
}

// @inline
function spellSingly(from: usize, length: usize, slot: usize, to: usize, shortcut: bool): usize {
  for (let at: usize = 0; at < length; at += 4) {
    if (shortcut && load<u32>(from + at) === 0) {
      store<u8>(to++, LETTER_Z);
    } else {
      spellGroup(slot + at, to);
      to += 5;
    }
  }
  return to;
}

// @inline
function spellGroup(slot: usize, to: usize): void {
  const lead = <u32>load<u8>(load<u16>(slot, LEAD_ENTRIES), TABLES + 1);
  const middle = <u32>load<u16>(load<u16>(slot, MIDDLE_ENTRIES), TABLES);
  // Stores are the bottleneck, so the first three characters share one.
  storeUnaligned<u32>(to, lead | (middle << 8));
  store<u16>(to, load<u16>(load<u16>(slot, LAST_ENTRIES), TABLES), 3, 1);
}
