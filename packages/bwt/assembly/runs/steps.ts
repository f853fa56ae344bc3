/**
 * The LF mapping, which leads from a row to that of the rotation that starts one byte earlier, with
 * several moves joined into one step.
 *
 * The rows of a mixed slot that hold one code move to rows that lie side by side, and so do those
 * of a block in a run. While they all lie in one run slot, they move on side by side, and spell the
 * same. So a step is the first of the rows where they end up, the phrase that they spell on the
 * way, and its length, in 40, 16 and 8 bits. Invariant: a step passes over no row of a mixed block.
 */
import {
  BLOCK_BITS,
  BLOCK_ROWS,
  BYTES,
  codeCount,
  HALF,
  LINE,
  LINE_COUNTS,
  ROW_SHIFT,
  RUN_BLOCKS,
  RUN_CODE,
  RUN_END,
  RUN_RANK,
  slotsEnd,
  TOTALS,
} from './column';
import { extendPhrase, PHRASE } from './phrases';

/** For each block, an entry: the address of its lines, and that of its steps. */
export let directory: usize = 0;
const ENTRY_STEPS = 4;
/** For each block in a run, its one step. */
let runSteps: usize = 0;
/** For each block, its run slot, or else one of these. */
let kinds: usize = 0;
export const MIXED: usize = 0;
export const MARKED: usize = 1;

/**
 * Steps are joined only through runs of this many blocks, a fixed share of all. Shorter ones serve
 * few rows, and where a text repeats they are so many that they would use up the phrases.
 */
let leastJoined = 0;
const JOINED_SHARE_BITS = 15;

/** For each code, the first row that begins with it. */
const FIRST_ROWS = memory.data(64, 8);
/** The lines of a block that holds only code 0. They spare the walk a branch on the kind of block. */
const UNIFORM_LINES = memory.data(128, 64);

// @inline
export function stepBytes(blocks: i32): usize {
  return (((blocks as usize) + 15) & ~15) * 20;
}

/** The address of the kind of a block. */
// @inline
export function kindOf(block: i32): usize {
  return kinds + (block << 2);
}

/** Lays out the directory from `start`, for the finished column whose first slot is `slots`. */
export function startSteps(start: usize, blocks: i32, slots: usize): void {
  directory = start;
  leastJoined = blocks >> JOINED_SHARE_BITS;
  runSteps = directory + (blocks << 3);
  kinds = runSteps + (blocks << 3);
  store<u16>(UNIFORM_LINES, 64, LINE_COUNTS);
  store<u16>(UNIFORM_LINES + LINE, 192, LINE_COUNTS);
  for (let code = 0; code < codeCount; code++) {
    let row: i64 = 0;
    for (let other = 0; other < codeCount; other++) {
      if (load<u8>(BYTES + other) < load<u8>(BYTES + code)) row += load<i64>(other << 3, TOTALS);
    }
    store<i64>(code << 3, row, FIRST_ROWS);
  }
  for (let next = slots, block = 0; next < slotsEnd;) {
    const slot = next;
    next += LINE;
    const runBlocks = -load<i64>(slot, RUN_BLOCKS);
    if (runBlocks > 0) {
      for (const end = block + (runBlocks as i32); block < end; block++) {
        enter(block, slot, UNIFORM_LINES, runSteps + (block << 3));
      }
      continue;
    }
    let rows = 0;
    for (let code = 0; code < 8; code++) rows += load<u16>(slot + (code << 3));
    for (; rows > 0; rows -= BLOCK_ROWS, next += 2 * LINE) enter(block++, MIXED, next, slot);
  }
}

// @inline
function enter(block: i32, kind: usize, lines: usize, steps: usize): void {
  store<usize>(kindOf(block), kind);
  store<usize>(directory + (block << 3), lines);
  store<usize>(directory + (block << 3), steps, ENTRY_STEPS);
}

/** Makes the steps of the blocks from `from` up to `to`. */
export function joinSteps(from: i32, to: i32): void {
  for (let block = from; block < to; block++) {
    const slot = load<usize>(kindOf(block));
    const steps = load<usize>(directory + (block << 3), ENTRY_STEPS);
    if (slot > MARKED) {
      const row = moveInRun(slot, (block as i64) << BLOCK_BITS);
      store<i64>(steps, join(load<i32>(slot, RUN_CODE), row, BLOCK_ROWS));
    } else if (load<usize>(directory + (block << 3)) === steps + LINE) {
      for (let code = 0; code < codeCount; code++) {
        const step = load<i64>(steps + (code << 3));
        const count = (step as i32) & 0xffff;
        const row = load<i64>(code << 3, FIRST_ROWS) + (step >> ROW_SHIFT);
        if (count > 0) store<i64>(steps + (code << 3), join(code, row, count));
      }
    }
  }
}

// @inline
function moveInRun(slot: usize, row: i64): i64 {
  return load<i64>(load<i32>(slot, RUN_CODE) << 3, FIRST_ROWS) + load<i64>(slot, RUN_RANK) + row;
}

/** The step of `count` rows that have spelt `first`, and stand from `row` on. */
function join(first: i32, row: i64, count: i32): i64 {
  let phrase = first + 1;
  let length = 1;
  for (; length < PHRASE; length++) {
    const slot = load<usize>(kindOf((row >> BLOCK_BITS) as i32));
    if (slot <= MARKED || row + count > load<i64>(slot, RUN_END)) break;
    if (-load<i32>(slot, RUN_BLOCKS) < leastJoined) break;
    const longer = extendPhrase(phrase, load<i32>(slot, RUN_CODE));
    if (longer === 0) break;
    phrase = longer;
    row = moveInRun(slot, row);
  }
  return (row << ROW_SHIFT) | (((phrase << 8) | length) as i64);
}

/** The line of `row`, given the lines of its block. */
// @inline
export function lineOf(row: i64, lines: usize): usize {
  return lines + (((row as usize) >> 1) & LINE);
}

/** The step of `row` itself: its upper bits are the very row that it leads to. */
// @inline
export function stepFrom(row: i64, line: usize, steps: usize): i64 {
  const inSecond = (row << 57) >> 63;
  const half = line + ((inSecond as usize) & HALF);
  const bits0 = load<i64>(half, 0);
  const bits1 = load<i64>(half, 8);
  const bits2 = load<i64>(half, 16);
  // The row's own bit of each plane, in every bit.
  const own0 = (bits0 << ~row) >> 63;
  const own1 = (bits1 << ~row) >> 63;
  const own2 = (bits2 << ~row) >> 63;
  const code = -((own0 + 2 * (own1 + 2 * own2)) as i32);
  // The rows between this one and the line's middle count up after it, and down before it.
  const between = ((-1 as i64) << row) ^ inSecond;
  const alike = popcnt(between & ~((bits0 ^ own0) | (bits1 ^ own1) | (bits2 ^ own2)));
  const rank = (load<u16>(line + (code << 1), LINE_COUNTS) as i64) + inSecond - (alike ^ inSecond);
  return load<i64>(steps + (code << 3)) + (rank << ROW_SHIFT);
}
