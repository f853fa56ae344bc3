/**
 * A last column of at most eight distinct bytes, built from its runs, in blocks of 256 rows.
 *
 * Blocks go to slots, in order. All the whole blocks within one run share a *run slot*. Any other
 * block is *mixed*, and up to eight neighbours share a slot: a step for each code, and then two
 * lines a block. A line is one cache line, so a row costs the walk one miss. It holds the codes of
 * 128 rows, in two halves of three bit planes, and how often each code stands in the slot before
 * the second half.
 */
import { headOf, lengthOf } from '@dopql/internal/assembly/runs';

export const BLOCK_BITS = 8;
export const BLOCK_ROWS = 256;
/** The size of a line, of a run slot, and of the steps that open a mixed slot. */
export const LINE = 64;
export const HALF = 24;
export const LINE_COUNTS = 48;
const SLOT_ROWS = 8 * BLOCK_ROWS;

/** The fields of a run slot. The first is its number of blocks, negated, where a step is never negative. */
export const RUN_BLOCKS = 0;
export const RUN_END = 8;
export const RUN_RANK = 16;
export const RUN_CODE = 24;

/** Until it is joined, a step holds its code's count before the slot, shifted, and that within. */
export const ROW_SHIFT = 24;
/** The walks take 44 bytes for a block, and a kernel has 2 GiB. */
const MAX_ROWS: i64 = 12_884_901_888;

/** For each code, its byte and its count so far. Code 0 is the sentinel's. */
export const BYTES = memory.data(8, 8);
export const TOTALS = memory.data(64, 8);
/** For each byte that has been seen, its code. */
const CODES = memory.data(256, 16);

export const enum Fault {
  None,
  NinthByte,
  TooLong,
}

export let slotsEnd: usize = 0;
export let mixedCount = 0;
export let codeCount = 0;
let fault = Fault.None;
let sentinelRow: i64 = 0;
let sentinelIsPlaced = false;

/** Invariant: `written` rows are in slots, and `filled` more in the planes, then `lastCode`s. */
let written: i64 = 0;
let filled = 0;
let lastCode = 0;
let plane0: i64 = 0;
let plane1: i64 = 0;
let plane2: i64 = 0;
/** The mixed slot in hand, and how many more rows it takes. */
let slot: usize = 0;
let slotRoom = 0;

/** Starts a column whose slots lie from `slots` on, and whose sentinel should be in row `index`. */
export function startColumn(slots: usize, index: f64): void {
  slotsEnd = slots;
  sentinelRow = min(index, MAX_ROWS as f64) as i64;
  sentinelIsPlaced = false;
  fault = Fault.None;
  codeCount = 1;
  mixedCount = slotRoom = filled = lastCode = 0;
  written = plane0 = plane1 = plane2 = 0;
  memory.fill(TOTALS, 0, 64);
  memory.fill(CODES, 0, 256);
}

/** Appends runs until a fault, or until the slots come near `limit`. Returns the first not taken. */
export function appendRuns(batch: usize, from: i32, to: i32, limit: usize): i32 {
  let bits0 = plane0;
  let bits1 = plane1;
  let bits2 = plane2;
  let at = filled as i64;
  let previous = lastCode;
  // A run finishes a block, fills a run slot and begins a block. The last needs room to be finished.
  for (; from < to && slotsEnd + 12 * LINE <= limit; from++) {
    const length = lengthOf(batch, from);
    const byte = headOf(batch, from);
    let code = load<u8>(CODES + byte) as i32;
    if (code === 0) {
      code = firstSight(byte, written + at, length);
      if (fault !== Fault.None) break;
    }
    const change = code ^ previous;
    const rest = (-1 as i64) << at;
    bits0 ^= rest & spread(change, 0);
    bits1 ^= rest & spread(change, 1);
    bits2 ^= rest & spread(change, 2);
    previous = code;
    at += length;
    if (at < 64) continue;
    if (written + at > MAX_ROWS) {
      fault = Fault.TooLong;
      break;
    }
    at = writeHalves(bits0, bits1, bits2, code, at);
    bits0 = spread(code, 0);
    bits1 = spread(code, 1);
    bits2 = spread(code, 2);
  }
  plane0 = bits0;
  plane1 = bits1;
  plane2 = bits2;
  filled = at as i32;
  lastCode = previous;
  return from;
}

/** Writes the last block, and returns the number of rows. */
export function finishColumn(): f64 {
  const rows = written + filled;
  if (filled > 0) writeHalf(plane0, plane1, plane2, ~((-1 as i64) << filled));
  while (written & (BLOCK_ROWS - 1)) writeHalf(0, 0, 0, 0);
  return rows as f64;
}

export function columnFault(): Fault {
  return fault;
}

/** How many sentinels the finished column has, or 0 if none is in the row where it should be. */
export function placedSentinels(): f64 {
  return sentinelIsPlaced ? (load<i64>(TOTALS) as f64) : 0;
}

/** Bit `place` of `code`, in every bit. */
// @inline
function spread(code: i32, place: i32): i64 {
  return ((code as i64) << (63 - place)) >> 63;
}

/** The code of a byte that has none yet, or of the sentinel. */
function firstSight(byte: i32, row: i64, length: i64): i32 {
  if (byte === 0) {
    if (row <= sentinelRow && sentinelRow < row + length) sentinelIsPlaced = true;
    return 0;
  }
  if (codeCount === 8) {
    fault = Fault.NinthByte;
    return 0;
  }
  store<u8>(BYTES + codeCount, byte);
  store<u8>(CODES + byte, codeCount);
  return codeCount++;
}

/** Writes a full half, and then `code` up to `rows` in all. Returns the rows left for the next. */
function writeHalves(bits0: i64, bits1: i64, bits2: i64, code: i32, rows: i64): i64 {
  while (rows >= 64) {
    writeHalf(bits0, bits1, bits2, -1);
    bits0 = spread(code, 0);
    bits1 = spread(code, 1);
    bits2 = spread(code, 2);
    rows -= 64;
    if (rows >= BLOCK_ROWS && (written & (BLOCK_ROWS - 1)) === 0) {
      writeRun(code, rows >> BLOCK_BITS);
      rows &= BLOCK_ROWS - 1;
    }
  }
  return rows;
}

function writeHalf(bits0: i64, bits1: i64, bits2: i64, valid: i64): void {
  if (slotRoom === 0) {
    slot = slotsEnd;
    slotsEnd += LINE;
    slotRoom = SLOT_ROWS;
    for (let code = 0; code < 8; code++) {
      store<i64>(slot + (code << 3), load<i64>(code << 3, TOTALS) << ROW_SHIFT);
    }
  }
  const isFirst = (written & 64) === 0;
  if (isFirst) slotsEnd += LINE;
  const line = slotsEnd - LINE;
  const half = isFirst ? line : line + HALF;
  store<i64>(half, bits0, 0);
  store<i64>(half, bits1, 8);
  store<i64>(half, bits2, 16);
  for (let code = 0; code < 8; code++) {
    const others =
      (bits0 ^ spread(code, 0)) | (bits1 ^ spread(code, 1)) | (bits2 ^ spread(code, 2));
    const count = popcnt(valid & ~others);
    const step = load<i64>(slot + (code << 3));
    store<i64>(slot + (code << 3), step + count);
    store<i64>(code << 3, load<i64>(code << 3, TOTALS) + count, TOTALS);
    // A row counts back from the middle, through the padding after the last row too.
    if (isFirst) store<u16>(line + (code << 1), step + popcnt(~others), LINE_COUNTS);
  }
  if ((written & (BLOCK_ROWS - 1)) === 0) mixedCount++;
  written += 64;
  slotRoom -= 64;
}

function writeRun(code: i32, blocks: i64): void {
  const total = load<i64>(code << 3, TOTALS);
  store<i64>(code << 3, total + (blocks << BLOCK_BITS), TOTALS);
  store<i64>(slotsEnd, -blocks, RUN_BLOCKS);
  // Less its first row, so that adding any of its rows gives that row's rank.
  store<i64>(slotsEnd, total - written, RUN_RANK);
  written += blocks << BLOCK_BITS;
  store<i64>(slotsEnd, written, RUN_END);
  store<i32>(slotsEnd, code, RUN_CODE);
  slotsEnd += LINE;
  slotRoom = 0;
}
