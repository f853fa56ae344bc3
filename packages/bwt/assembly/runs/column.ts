/**
 * A last column of at most eight different letters, stored as runs, that can count the letters
 * before any row. See docs/how-it-works.md, "The fast reader".
 *
 * Layout: blocks of 256 bytes, each aligned to its size.
 *
 *   | how often each of the 8 codes occurs before the block, i64 | its first row, i64 | 92 runs, u16 |
 *
 * A run is `length << 3 | code`, and a longer one is split. Letters get their codes in the order in
 * which they first occur, except that NUL is always code 0.
 */
import { headOf, lengthOf } from '@dopql/internal/assembly/runs';

export const CODES = 8;
export const CODE_BITS = 3;
const CODE_MASK: i16 = 7;
const MAX_LENGTH = 8191;
const BLOCK: usize = 256;
const FIRST_ROW = 64;
const HEADER: usize = 72;
const BLOCK_RUNS = 92;

/** For each code: its letter, its count so far, and the first sorted row that starts with it. */
const LETTERS = memory.data(CODES, 8);
const TOTALS = memory.data(8 * CODES, 16);
const STARTS = memory.data(8 * CODES, 16);
/** For each byte, its code, or 0 if it has not occurred. */
const CODE_OF = memory.data(256, 16);

let firstBlock: usize = 0;
let columnEnd: usize = 0;
let codeCount = 0;

/** After `seek`: the address of the run that holds the row, and its length from that row on. */
export let foundRun: usize = 0;
export let foundLength = 0;

/** The most bytes that a column takes for `runs` runs of `length` rows in all. */
export function columnBytes(runs: f64, length: f64): f64 {
  return (ceil((runs + length / MAX_LENGTH) / BLOCK_RUNS) + 2) * BLOCK;
}

export function startColumn(address: usize): void {
  firstBlock = columnEnd = (address + BLOCK - 1) & ~(BLOCK - 1);
  codeCount = 1;
  memory.fill(TOTALS, 0, 8 * CODES);
  memory.fill(CODE_OF, 0, 256);
}

/** Appends a batch of runs. Returns false if it has a ninth letter. */
export function appendRuns(batch: usize, count: i32): bool {
  let end = columnEnd;
  for (let run = 0; run < count; run++) {
    const letter = headOf(batch, run);
    let code = load<u8>(letter, CODE_OF) as i32;
    if (code === 0 && letter !== 0) {
      if (codeCount === CODES) return false;
      code = codeCount++;
      store<u8>(letter, code, CODE_OF);
      store<u8>(code, letter, LETTERS);
    }
    let left = lengthOf(batch, run);
    for (; left > MAX_LENGTH; left -= MAX_LENGTH) end = writeRun(end, code, MAX_LENGTH);
    end = writeRun(end, code, left as i32);
  }
  columnEnd = end;
  return true;
}

// @inline
function writeRun(address: usize, code: i32, length: i32): usize {
  if (address % BLOCK === 0) {
    let row: i64 = 0;
    for (let at: usize = 0; at < 8 * CODES; at += 8) {
      store<i64>(address + at, load<i64>(at, TOTALS));
      row += load<i64>(at, TOTALS);
    }
    store<i64>(address, row, FIRST_ROW);
    address += HEADER;
  }
  store<u16>(address, (length << CODE_BITS) | code);
  store<i64>(code << 3, load<i64>(code << 3, TOTALS) + length, TOTALS);
  return address + 2;
}

/** Returns the first address after the column. */
export function finishColumn(): usize {
  for (let code = 0; code < codeCount; code++) {
    let start: i64 = 0;
    for (let other = 0; other < codeCount; other++) {
      if (letterOf(other) < letterOf(code)) start += load<i64>(other << 3, TOTALS);
    }
    store<i64>(code << 3, start, STARTS);
  }
  // One more run, which is never counted, lets `seek` find the end.
  columnEnd = writeRun(columnEnd, 0, 1);
  return columnEnd;
}

/** The letter of a code, or -1 if no letter has that code. */
export function letterOf(code: i32): i32 {
  return code < codeCount ? load<u8>(code, LETTERS) : -1;
}

/** The address of the run after the one at `address`. */
// @inline
export function nextRun(address: usize): usize {
  address += 2;
  return address % BLOCK === 0 ? address + HEADER : address;
}

/** The run with this number, as it is stored. */
export function readRun(number: usize): i32 {
  return load<u16>(firstBlock + (number / BLOCK_RUNS) * BLOCK + HEADER + (number % BLOCK_RUNS) * 2);
}

/** Finds the run that holds `row`. */
export function seek(row: i64): void {
  let block = firstBlock;
  for (let blocks = (columnEnd - 1 - firstBlock) / BLOCK + 1; blocks > 1; blocks -= blocks >> 1) {
    const middle = block + (blocks >> 1) * BLOCK;
    block = select<usize>(middle, block, load<i64>(middle, FIRST_ROW) <= row);
  }
  let left = (row - load<i64>(block, FIRST_ROW)) as i32;
  let address = block + HEADER;
  if (ASC_FEATURE_SIMD) {
    // What lies past the block's last run only makes the sum larger, and the row comes before it.
    for (; ; address += 16) {
      const length = sumOf(i16x8.shr_u(v128.load(address), CODE_BITS));
      if (length > left) break;
      left -= length;
    }
  }
  for (; ; address += 2) {
    left -= load<u16>(address) >> CODE_BITS;
    if (left < 0) break;
  }
  foundRun = address;
  foundLength = -left;
}

/** The sum of eight lengths, which fits 16 bits. */
// @inline
function sumOf(lengths: v128): i32 {
  const halves = (i64x2.extract_lane(lengths, 0) + i64x2.extract_lane(lengths, 1)) as u64;
  return ((halves * 0x0001_0001_0001_0001) >> 48) as i32;
}

/** The LF mapping: the row that starts with `code` and goes on as the row of the last `seek`. */
export function rowBefore(code: i32): i64 {
  const block = foundRun & ~(BLOCK - 1);
  const last = foundRun;
  let count = (load<u16>(last) & CODE_MASK) === code ? -foundLength : 0;
  if (ASC_FEATURE_SIMD) {
    const offsets = i16x8(0, 2, 4, 6, 8, 10, 12, 14);
    let sums = i32x4.splat(0);
    for (let address = block + HEADER; address <= last; address += 16) {
      const runs = v128.load(address);
      const isBefore = i16x8.le_s(offsets, i16x8.splat((last - address) as i16));
      const hasCode = i16x8.eq(v128.and(runs, i16x8.splat(CODE_MASK)), i16x8.splat(code as i16));
      // A lane that counts is -1.
      const counted = v128.and(isBefore, hasCode);
      sums = i32x4.sub(sums, i32x4.dot_i16x8_s(i16x8.shr_u(runs, CODE_BITS), counted));
    }
    const halves = i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1);
    count += (halves + (halves >> 32)) as i32;
  } else {
    for (let address = block + HEADER; address <= last; address += 2) {
      const run = load<u16>(address) as i32;
      if ((run & CODE_MASK) === code) count += run >> CODE_BITS;
    }
  }
  return load<i64>(code << 3, STARTS) + load<i64>(block + (code << 3)) + count;
}

/** {@link rowBefore} for any row, as a backward search uses it on the two ends of a range. */
export function moveBack(code: i32, row: f64): f64 {
  seek(row as i64);
  return rowBefore(code) as f64;
}
