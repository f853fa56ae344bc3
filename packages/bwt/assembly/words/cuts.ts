/**
 * Finds where a tail falls among the message's sorted rows, if those are spelled out. That place is
 * the tail's *cut*, which has nothing to do with the reader's cuts between phrases.
 *
 * With the words `ax` and `bx`, the tail `bxaxc` is `bx`, then `ax`, then `c`. That `c` sorts after
 * both words, so it falls after the last row. Each word before it, from right to left, is then one
 * move of a backward search, as in an FM-index. Each tail is searched once, and no letters are
 * compared, since the sorted tails already tell how each one relates to the words.
 *
 * Layout: the state is in the tails' records (tails.ts). See docs/how-it-works.md, "The fast writer".
 */
import { get } from '@dopql/sais/assembly/arrays';
import { countsBefore } from './counts';
import { endOf, startOf, symbolAt, turnCount } from './dictionary';
import { firstRowOf } from './message';
import {
  CUT,
  firstTail,
  LENGTH,
  LONGER,
  RELATION,
  SHARED,
  TAIL_BYTES,
  tailAt,
  tailsEnd,
  TURN,
  UNKNOWN,
} from './tails';

/** Relations. A tail that has neither differs from every word before either ends. */
const STARTS_WITH_WORD = 1;
/** It is a word, or the start of one. */
const BEGINS_WORD = 2;

export function relateTails(): void {
  for (let turn = 0, previous = firstTail - TAIL_BYTES; turn < turnCount; turn++) {
    const word = tailAt(startOf(symbolAt(turn)));
    const next = turn + 1 < turnCount ? tailAt(startOf(symbolAt(turn + 1))) : tailsEnd;
    const length = load<i32>(word, LENGTH);
    // `common` is the number of letters that `tail` shares with the word.
    for (let tail = word + TAIL_BYTES, common = length; tail < next; tail += TAIL_BYTES) {
      common = min(common, load<i32>(tail, SHARED));
      store<u16>(tail, turn, TURN);
      if (common === length) store<u16>(tail, STARTS_WITH_WORD, RELATION);
    }
    for (let tail = word, common = length; tail > previous; tail -= TAIL_BYTES) {
      if (common >= load<i32>(tail, LENGTH)) store<u16>(tail, BEGINS_WORD, RELATION);
      common = min(common, load<i32>(tail, SHARED));
    }
    previous = word;
  }
}

/** How many rows spell less than the tail at `place`, or `UNKNOWN` if some may start with it. */
export function cutAt(place: i32): i32 {
  let tail = tailAt(place);
  /** The last of the tails on the way that start with a whole word. */
  let passed: usize = 0;
  while (load<i32>(tail, CUT) === UNKNOWN && load<u16>(tail, RELATION) === STARTS_WITH_WORD) {
    store<u32>(tail, passed, LONGER);
    passed = tail;
    const symbol = symbolAt(load<u16>(tail, TURN));
    place += endOf(symbol) - startOf(symbol);
    tail = tailAt(place);
  }
  if (load<u16>(tail, RELATION) === BEGINS_WORD) return UNKNOWN;
  let row = load<i32>(tail, CUT);
  if (row === UNKNOWN) row = firstRowOf(load<u16>(tail, TURN) + 1);
  // The rows that start with a word are in the order of the rows that end in it.
  for (; passed !== 0; passed = load<u32>(passed, LONGER)) {
    const turn = load<u16>(passed, TURN) as i32;
    row = firstRowOf(turn) + get<i32>(countsBefore(row), symbolAt(turn));
    store<i32>(passed, row, CUT);
  }
  return row;
}
