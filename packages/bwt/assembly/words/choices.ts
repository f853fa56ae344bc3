/**
 * Deals the message's column out to the tails that have more than one letter before them.
 * See docs/how-it-works.md, "The fast writer".
 *
 * Layout: the column has a symbol, u16, for each row (message.ts). Each such tail has a *stream*: its
 * letters, in the order of the column, as one byte for each *piece* of up to 32 rows. A word's *path*
 * has a u32 for each of its tails that has a stream, with the letter that this word has before it.
 *
 *   piece = (rows - 1) << 3 | letter's code        path entry = cursor's address << 3 | letter's code
 */
import { OPENING } from './dictionary';

/** The most rows in a piece. */
const PIECE_ROWS = 32;
/** Every path has this many entries or more, so that most take no branch. */
export const LEAST_PATH = 3;

/** For each stream, where its next piece goes. The first three are sinks, for spare entries. */
export const CURSORS = memory.data(4 * (3 + 2 * 257), 16);
export const CURSORS_BYTES = 4 * (3 + 2 * 257);
const SINK = memory.data(32, 16);

const SYMBOLS = OPENING + 1;
/** For each symbol, the rows and the pieces of the column that have been tallied. */
export const ROW_COUNTS = memory.data(4 * 257, 16);
export const PIECE_COUNTS = memory.data(4 * 257, 16);

/** The fields of a symbol's record. */
const RECORD = 16;
/** Its path: entries of 32 bits, each the address of a stream's cursor, shifted past a code. */
const PATH = 0;
const PATH_END = 4;
/** The cursor of the stream of its whole word, if the letter before that is the previous word's. */
const WHOLE_CURSOR = 8;
/** For such a word, the address in the column of the next row that starts with it. */
const NEXT_START = 12;
const RECORDS = memory.data(16 * 257, 16);
/** For each symbol, the code of its word's last letter. */
const ENDINGS = memory.data(257, 16);

export function clearTallies(): void {
  memory.fill(ROW_COUNTS, 0, SYMBOLS << 2);
  memory.fill(PIECE_COUNTS, 0, SYMBOLS << 2);
}

/** Gives a symbol an empty path at `path`. */
export function describeSymbol(symbol: i32, path: usize, firstStart: usize, ending: i32): void {
  const record = RECORDS + symbol * RECORD;
  store<u32>(record, path, PATH);
  store<u32>(record, path, PATH_END);
  store<u32>(record, 0, WHOLE_CURSOR);
  store<u32>(record, firstStart, NEXT_START);
  store<u8>(ENDINGS + symbol, ending);
}

export function setWholeCursor(symbol: i32, cursor: usize): void {
  store<u32>(RECORDS + symbol * RECORD, cursor, WHOLE_CURSOR);
}

export function extendPath(symbol: i32, cursor: usize, code: i32): void {
  const record = RECORDS + symbol * RECORD;
  const end = load<u32>(record, PATH_END);
  store<u32>(end, (cursor << 3) | code);
  store<u32>(record, end + 4, PATH_END);
}

/** Fills up a short path with entries that lead to the sinks. */
export function padPath(symbol: i32): void {
  const record = RECORDS + symbol * RECORD;
  let length = ((load<u32>(record, PATH_END) - load<u32>(record, PATH)) >> 2) as i32;
  for (; length < LEAST_PATH; length++) extendPath(symbol, CURSORS + (length << 2), 0);
}

/** Counts the rows and pieces of the column between two addresses. */
export function tally(from: usize, to: usize): void {
  forEachPiece(from, to, false);
}

/** Writes to the streams. The ranges must be those that were tallied, in order. */
export function deal(from: usize, to: usize): void {
  forEachPiece(from, to, true);
}

// @inline
function forEachPiece(from: usize, to: usize, dealing: bool): void {
  for (; from < to; from += 2 * PIECE_ROWS) {
    const last = 1 << (min(PIECE_ROWS, ((to - from) >> 1) as i32) - 1);
    let start = 0;
    if (dealing) for (let sink = 0; sink < LEAST_PATH; sink++) store<u32>(sink << 2, SINK, CURSORS);
    for (let ends = (runEnds(from) & (last - 1)) | last; ends !== 0; ends &= ends - 1) {
      const end = ctz(ends);
      const symbol = load<u16>(from + (end << 1)) as i32;
      if (dealing) dealPiece(symbol, end - start);
      else tallyPiece(symbol, end - start + 1);
      start = end + 1;
    }
  }
}

/** A bit for each of 32 rows, set where the next holds another symbol. */
// @inline
function runEnds(rows: usize): i32 {
  if (ASC_FEATURE_SIMD) return ~(sameAsNext(rows) | (sameAsNext(rows + 32) << 16));
  let ends = 0;
  for (let i = 0; i < PIECE_ROWS; i++, rows += 2)
    ends |= i32(load<u16>(rows) !== load<u16>(rows, 2)) << i;
  return ends;
}

// @inline
function sameAsNext(rows: usize): i32 {
  const low = i16x8.eq(v128.load(rows), v128.load(rows, 2));
  const high = i16x8.eq(v128.load(rows, 16), v128.load(rows, 18));
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
}

// @inline
function tallyPiece(symbol: i32, rows: i32): void {
  store<i32>(symbol << 2, load<i32>(symbol << 2, ROW_COUNTS) + rows, ROW_COUNTS);
  store<i32>(symbol << 2, load<i32>(symbol << 2, PIECE_COUNTS) + 1, PIECE_COUNTS);
}

// @inline
function dealPiece(symbol: i32, moreRows: i32): void {
  const record = RECORDS + symbol * RECORD;
  const piece = moreRows << 3;
  let path = load<u32>(record, PATH);
  const end = load<u32>(record, PATH_END);
  follow(load<u32>(path, 0), piece);
  follow(load<u32>(path, 4), piece);
  follow(load<u32>(path, 8), piece);
  for (path += 4 * LEAST_PATH; path < end; path += 4) follow(load<u32>(path), piece);
  if (load<u32>(record, WHOLE_CURSOR) !== 0) dealEndings(record, moreRows + 1);
}

// @inline
function follow(entry: u32, piece: i32): void {
  const cursor = entry >> 3;
  const place = load<u32>(cursor);
  store<u8>(place, piece | (entry & 7));
  store<u32>(cursor, place + 1);
}

/** The occurrences of a word start rows in the order in which they end rows: the LF mapping. */
// @inline
function dealEndings(record: usize, rows: i32): void {
  const cursor = load<u32>(record, WHOLE_CURSOR);
  let place = load<u32>(cursor);
  let row = load<u32>(record, NEXT_START);
  const end = row + (rows << 1);
  let piece = load<u8>(load<u16>(row), ENDINGS) as i32;
  for (row += 2; row < end; row += 2) {
    const code = load<u8>(load<u16>(row), ENDINGS) as i32;
    const differs = code !== (piece & 7);
    store<u8>(place, piece);
    place += i32(differs);
    piece = select(code, piece + 8, differs);
  }
  store<u8>(place, piece);
  store<u32>(cursor, place + 1);
  store<u32>(record, end, NEXT_START);
}

/** How many rows there are from a cursor up to its stream's piece of code 0, which it must have. */
export function rowsBeforeSentinel(cursor: usize): i32 {
  let rows = 0;
  for (let at = load<u32>(cursor); load<u8>(at) & 7; at++) rows += ((load<u8>(at) as i32) >> 3) + 1;
  return rows;
}
