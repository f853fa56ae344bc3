/**
 * The distinct tails of the words, in sorted order, and what stands before each.
 * See docs/how-it-works.md, "The fast writer".
 *
 * Layout: a tail is the address of a record of i32 fields. One more record ends the list.
 */
import { get, set } from '@dopql/sais/assembly/arrays';
import {
  codeBefore,
  endOf,
  OPENING,
  order,
  ownerOf,
  placeCount,
  ranks,
  shared,
  symbolAt,
  turnCount,
} from './dictionary';

export const TAIL_BYTES = 36;
/** The rank of its first place. Those up to the next tail's are in the other words that have it. */
export const FIRST = 0;
export const LENGTH = 4;
/** How many letters it shares with the tail before it. */
export const SHARED = 8;
/** The code of the letter before it, if that is always the same. Else `VARIES`, and later a cursor. */
export const SOURCE = 12;
/** For cuts.ts: the last word that sorts before it (u16), how it relates to the words (u16), and its cut. */
export const TURN = 16;
export const RELATION = 18;
export const CUT = 20;
/** For cuts.ts: the tail that a search came from. */
export const LONGER = 24;
/** For spans.ts: the longest tail that begins it, and how many of its rows are in the script. */
export const SHORTER = 28;
export const ROWS_DONE = 32;

export const VARIES = -1;
export const UNKNOWN = -1;

export let firstTail: usize = 0;
export let tailsEnd: usize = 0;
/** The code of the last letter of every word, or `VARIES`. */
let commonEnding = 0;

// @inline
export function endingOf(symbol: i32): i32 {
  return codeBefore(endOf(symbol));
}

/** The code of the letter before a place in the text, or `VARIES` if the previous word decides it. */
// @inline
export function letterBefore(place: i32): i32 {
  const code = codeBefore(place);
  return code < 0 ? commonEnding : code;
}

/** The tail from a place on. `listTails` puts these in place of the ranks. */
// @inline
export function tailAt(place: i32): usize {
  return get<i32>(ranks, place);
}

/** Lists the tails from `start` on, at most one for each place, and returns how many. */
export function listTails(start: usize): i32 {
  commonEnding = endingOf(OPENING);
  for (let turn = 1; turn < turnCount; turn++) {
    if (endingOf(symbolAt(turn)) !== commonEnding) commonEnding = VARIES;
  }
  let tail = start;
  // The zeros that end the words sort first.
  for (let rank = turnCount; rank < placeCount; tail += TAIL_BYTES) {
    const first = get<i32>(order, rank);
    const length = endOf(ownerOf(first)) - first;
    let code = letterBefore(first);
    store<i32>(tail, rank, FIRST);
    store<i32>(tail, length, LENGTH);
    store<i32>(tail, get<i32>(shared, rank), SHARED);
    do {
      const place = get<i32>(order, rank++);
      set<i32>(ranks, place, tail as i32);
      if (letterBefore(place) !== code) code = VARIES;
    } while (rank < placeCount && get<i32>(shared, rank) > length);
    store<i32>(tail, code, SOURCE);
    store<u16>(tail, 0, RELATION);
    store<i32>(tail, UNKNOWN, CUT);
  }
  store<i32>(tail, placeCount, FIRST);
  firstTail = start;
  tailsEnd = tail;
  return ((tail - start) / TAIL_BYTES) as i32;
}

/** The sum of `counts` over the symbols whose words have `tail`. */
// @inline
export function totalOf(tail: usize, counts: usize): i32 {
  const end = load<i32>(tail + TAIL_BYTES, FIRST);
  let sum = 0;
  for (let rank = load<i32>(tail, FIRST); rank < end; rank++) {
    sum += get<i32>(counts, ownerOf(get<i32>(order, rank)));
  }
  return sum;
}
