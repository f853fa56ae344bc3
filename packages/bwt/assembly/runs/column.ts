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
const SCRATCH_COUNTS = memory.data(8 * CODES, 16);

let firstBlock: usize = 0;
let columnEnd: usize = 0;
let rows: i64 = 0;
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
  rows = 0;
  codeCount = 1;
  memory.fill(TOTALS, 0, 8 * CODES);
  memory.fill(CODE_OF, 0, 256);
}

/** Appends a batch of runs. Returns false if it has a ninth letter. */
export function appendRuns(batch: usize, count: i32): bool {
  let end = columnEnd;
  let row = rows;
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
    do {
      const length = min<i64>(left, MAX_LENGTH);
      end = writeRun(end, row, code, length as i32);
      store<i64>(code << 3, load<i64>(code << 3, TOTALS) + length, TOTALS);
      row += length;
      left -= length;
    } while (left > 0);
  }
  columnEnd = end;
  rows = row;
  return true;
}

// @inline
function writeRun(address: usize, row: i64, code: i32, length: i32): usize {
  if (address % BLOCK === 0) {
    copyCounts(address, TOTALS);
    store<i64>(address, row, FIRST_ROW);
    address += HEADER;
  }
  store<u16>(address, (length << CODE_BITS) | code);
  return address + 2;
}

// @inline
function copyCounts(to: usize, from: usize): void {
  for (let at: usize = 0; at < 8 * CODES; at += 8) store<i64>(to + at, load<i64>(from + at));
}

/** Returns the first address after the column. */
export function finishColumn(): usize {
  // One more run, which is never counted, lets `seek` find the end.
  columnEnd = writeRun(columnEnd, rows, 0, 1);
  for (let code = 0; code < codeCount; code++) {
    let start: i64 = 0;
    for (let other = 0; other < codeCount; other++) {
      if (letterOf(other) < letterOf(code)) start += load<i64>(other << 3, TOTALS);
    }
    store<i64>(code << 3, start, STARTS);
  }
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

/** Finds the run that holds `row`, and writes how often each code occurs before that row to `counts`. */
export function seek(row: i64, counts: usize): void {
  let block = firstBlock;
  for (let blocks = (columnEnd - 1 - firstBlock) / BLOCK + 1; blocks > 1; blocks -= blocks >> 1) {
    const middle = block + (blocks >> 1) * BLOCK;
    block = select<usize>(middle, block, load<i64>(middle, FIRST_ROW) <= row);
  }
  copyCounts(counts, block);
  let left = (row - load<i64>(block, FIRST_ROW)) as i32;
  for (let address = block + HEADER; ; address += 2) {
    const run = load<u16>(address) as i32;
    const length = run >> CODE_BITS;
    const count = counts + ((run & (CODES - 1)) << 3);
    store<i64>(count, load<i64>(count) + min(length, left));
    if (length > left) {
      foundRun = address;
      foundLength = length - left;
      return;
    }
    left -= length;
  }
}

/** The LF mapping: the row that starts with `code` and goes on as the row that `counts` was made for. */
// @inline
export function rowBefore(code: i32, counts: usize): i64 {
  return load<i64>(code << 3, STARTS) + load<i64>(counts + (code << 3));
}

/** {@link rowBefore} for any row, as a backward search uses it on the two ends of a range. */
export function moveBack(code: i32, row: f64): f64 {
  seek(row as i64, SCRATCH_COUNTS);
  return rowBefore(code, SCRATCH_COUNTS) as f64;
}
