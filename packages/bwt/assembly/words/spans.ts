/**
 * Writes the script: the rows of the text in order, a span at a time.
 * See docs/how-it-works.md, "The fast writer".
 *
 * Layout: emit.ts describes the script. It has at most two spans for each tail.
 */
import { get } from '@dopql/sais/assembly/arrays';
import { rowsBeforeSentinel } from './choices';
import { allCounts, countsBefore } from './counts';
import { cutAt, relateTails } from './cuts';
import { endOf, OPENING, order, startOf } from './dictionary';
import { startScript } from './emit';
import {
  FIRST,
  firstTail,
  LENGTH,
  ROWS_DONE,
  SHARED,
  SHORTER,
  SOURCE,
  TAIL_BYTES,
  tailAt,
  tailsEnd,
  totalOf,
  UNKNOWN,
} from './tails';

let span: usize = 0;
/** The text's own row is the one with the NUL before it. It has this tail. */
let textTail: usize = 0;
/** How many more rows of `textTail` come before the text's own, or less than 0 once that is passed. */
let rowsBeforeText = 0;
let index: f64 = 0;

/**
 * Returns the text's own row, or `UNKNOWN` if some tail has no cut. `firstSymbol` is that of the
 * message's first byte, or `OPENING` if it has none.
 */
export function writeScript(script: usize, firstSymbol: i32): f64 {
  relateTails();
  textTail = tailAt(endOf(OPENING) > 1 ? 1 : startOf(firstSymbol));
  const source = load<u32>(textTail, SOURCE);
  rowsBeforeText = source >= 8 ? rowsBeforeSentinel(source) : 0;
  index = 0;
  span = script;
  /** The longest tail that begins the one in hand. */
  let open: usize = 0;
  for (let tail = firstTail; tail < tailsEnd; tail += TAIL_BYTES) {
    open = closeLongerThan(open, load<i32>(tail, SHARED));
    if (open !== 0) {
      const cut = cutAt(get<i32>(order, load<i32>(tail, FIRST)) + load<i32>(open, LENGTH));
      if (cut === UNKNOWN) return UNKNOWN;
      advance(open, countsBefore(cut));
    }
    store<u32>(tail, open, SHORTER);
    store<i32>(tail, 0, ROWS_DONE);
    open = tail;
  }
  closeLongerThan(open, 0);
  startScript(script, span);
  return index;
}

// @inline
function closeLongerThan(open: usize, length: i32): usize {
  for (; open !== 0 && load<i32>(open, LENGTH) > length; open = load<u32>(open, SHORTER)) {
    advance(open, allCounts());
  }
  return open;
}

/** Adds a span for the rows of `tail` that `counts` covers, and that have none yet. */
function advance(tail: usize, counts: usize): void {
  const total = totalOf(tail, counts);
  const rows = total - load<i32>(tail, ROWS_DONE);
  if (rows === 0) return;
  store<i32>(tail, total, ROWS_DONE);
  store<i32>(span, rows);
  store<u32>(span, load<u32>(tail, SOURCE), 4);
  span += 8;
  if (rowsBeforeText < 0) return;
  index += tail === textTail ? min(rows, rowsBeforeText) : rows;
  if (tail === textTail) rowsBeforeText -= rows;
}
