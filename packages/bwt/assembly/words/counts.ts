/**
 * How many of the rows before some row end in each symbol. See docs/how-it-works.md, "The fast writer".
 *
 * Layout: a *table* has an i32 for each symbol.
 *
 *   | a table for each turn's first row, and one for all rows | … | a table for each checkpoint |
 *
 * Most dictionaries ask only for first rows. So a checkpoint is filled in when it is needed, and they
 * lie last, where memory that is never written costs nothing.
 */
import { ROW_COUNTS, tally } from './choices';
import { turnCount } from './dictionary';
import { firstRowOf, rowAddress } from './message';

const TABLE_BYTES = 4 * 257;
/** The most rows that `countsBefore` scans. That makes half a byte of checkpoints for each row. */
const CHECKPOINT_ROWS = 2048;

let tables: usize = 0;
let checkpoints: usize = 0;
let lastCheckpoint = 0;

// @inline
function tableAt(index: i32): usize {
  return tables + index * TABLE_BYTES;
}

// @inline
function checkpointAt(index: i32): usize {
  return checkpoints + index * TABLE_BYTES;
}

/** Puts the first rows' tables at `start`, and returns where they end. */
export function placeCounts(start: usize): usize {
  tables = start;
  return tableAt(turnCount + 1);
}

/** Puts the checkpoints at `start`, and returns their size. */
export function placeCheckpoints(start: usize): usize {
  checkpoints = start;
  lastCheckpoint = 0;
  return (firstRowOf(turnCount) / CHECKPOINT_ROWS + 1) * TABLE_BYTES;
}

/** Notes the tallies, which have come to the first row of `turn`. */
export function keepCounts(turn: i32): void {
  memory.copy(tableAt(turn), ROW_COUNTS, TABLE_BYTES);
}

/** The table for all rows. */
// @inline
export function allCounts(): usize {
  return tableAt(turnCount);
}

/** The table for the rows before `row`. The next call may overwrite it. */
export function countsBefore(row: i32): usize {
  let turn = 0;
  for (let last = turnCount; turn < last;) {
    const middle = (turn + last) >> 1;
    if (firstRowOf(middle) < row) turn = middle + 1;
    else last = middle;
  }
  if (firstRowOf(turn) === row) return tableAt(turn);
  const nearest = row / CHECKPOINT_ROWS;
  for (; lastCheckpoint < nearest; lastCheckpoint++) {
    countOn(lastCheckpoint, (lastCheckpoint + 1) * CHECKPOINT_ROWS);
    memory.copy(checkpointAt(lastCheckpoint + 1), ROW_COUNTS, TABLE_BYTES);
  }
  countOn(nearest, row);
  return ROW_COUNTS;
}

function countOn(checkpoint: i32, row: i32): void {
  memory.copy(ROW_COUNTS, checkpoint === 0 ? tableAt(0) : checkpointAt(checkpoint), TABLE_BYTES);
  tally(rowAddress(checkpoint * CHECKPOINT_ROWS), rowAddress(row));
}
