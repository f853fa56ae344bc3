/**
 * The last column of the message itself, with each byte replaced by the rank of its word. The
 * message is taken as a ring with one more symbol, the opening, which sorts first.
 *
 * Layout: | 64 spare bytes | ranks, n | the sorter's work space, about 4n |. The column then overwrites
 * this from the start, with a *symbol*, u16, for each of its n + 1 rows: a word's rank, or `OPENING`.
 * See docs/how-it-works.md, "The fast writer".
 */
import { tick } from '@dopql/internal/assembly/env';
import { get, set } from '@dopql/sais/assembly/arrays';
import { listenToTicks } from '@dopql/sais/assembly/induce';
import { countBytesBelow, sortPreviousBytes, workBytes } from '@dopql/sais/assembly/sort';
import { OPENING } from './dictionary';

let columnStart: usize = 0;
/** By turn, the first row that starts with its word, and then the number of rows. */
const FIRST_ROWS = memory.data(4 * 258, 16);

// @inline
export function rowAddress(row: i32): usize {
  return columnStart + (row << 1);
}

export function firstRowOf(turn: i32): i32 {
  return get<i32>(FIRST_ROWS, turn);
}

/** For each byte, the rank of its word. */
const RANKS = memory.data(256, 16);

export function setRank(byte: i32, rank: i32): void {
  store<u8>(RANKS + byte, rank);
}

/** Room for the byte that the sorter reads before a text, and for the column's first row. */
const LEAD = 64;

/** Where `sortMessage` expects the message. */
export function messageStart(column: usize): usize {
  return column + LEAD;
}

/** The bytes that `sortMessage` needs from `column` on. */
export function messageBytes(n: i32): usize {
  return workBytes(n, 256) + n + 2 * LEAD;
}

/** Replaces the bytes from `from` up to `to` with their ranks. */
export function rankBytes(from: usize, to: usize): void {
  for (; from < to; from++) store<u8>(from, load<u8>(load<u8>(from), RANKS));
}

/** An import has no address of its own. */
function passOnTick(): void {
  tick();
}

/** Turns `n` ranks into the `n + 1` symbols of the column, of 16 bits each. */
export function sortMessage(column: usize, n: i32): void {
  columnStart = column;
  store<u16>(column, OPENING);
  for (let turn = 1; turn <= 257; turn++) set<i32>(FIRST_ROWS, turn, n + 1);
  if (n === 0) return;
  const text = messageStart(column);
  const work = (text + n + 63) & ~63;
  const last = load<u8>(text + n - 1);
  // After the largest byte, the whole message brings in no suffix before it.
  store<u8>(text - 1, 255);
  listenToTicks(passOnTick);
  const whole = sortPreviousBytes(text, n, work, 0);
  for (let rank = 0; rank < 256; rank++) {
    set<i32>(FIRST_ROWS, rank + 1, 1 + countBytesBelow(rank, n, work));
  }
  store<u16>(column, last);
  let row = 0;
  if (ASC_FEATURE_SIMD) {
    for (; row + 8 <= n; row += 8) {
      const slots = work + (row << 2);
      v128.store(
        column + (row << 1),
        i16x8.narrow_i32x4_s(v128.load(slots), v128.load(slots, 16)),
        2,
      );
    }
  }
  for (; row < n; row++) store<u16>(column + (row << 1), load<i32>(work + (row << 2)), 2);
  store<u16>(column + (whole << 1), OPENING, 2);
}
