/**
 * Finds the phrase that ends at each trigger row, without visiting the rows between. See
 * docs/how-it-works.md, "The fast reader", for a worked example.
 *
 * A *phrase* is the text between two cuts, and a *trigger row* is a sorted row that starts with the
 * last letter before a cut. The trigger rows are a few ranges. Numbered from 0, they are *entries*.
 *
 * Layout: a *list* holds a phrase number, u16, for each row of a range. There are two buffers with a
 * slot for each entry. A range's children write their lists side by side into one, and the range
 * merges them into the same slots of the other. A write may go up to 32 bytes past its list, which is
 * safe because slots are filled from left to right.
 */
import { tick } from '@dopql/internal/assembly/env';
import {
  CODE_BITS,
  CODES,
  foundLength,
  foundRun,
  letterOf,
  nextRun,
  rowBefore,
  seek,
} from './column';

/** Past any of these bounds the triggers do not suit the text, and the search gives up. */
export const MAX_PHRASES = (1 << 14) - 1;
const MAX_RANGES = 1 << 17;
const MAX_TEXT = 1 << 19;
const MAX_SPLITS = 512;

/** The ranges of trigger rows: first row, end, the entry of the first row, and the first letter. */
const TRIGGER: usize = 24;
const TRIGGERS = memory.data(24 * CODES, 8);
const TRIGGER_END = 8;
const TRIGGER_ENTRY = 16;
const TRIGGER_LETTER = 20;

/** A *frame* for each split in progress: the rows that each letter leads to from both ends of its range, and a cursor into each child's list. */
const FRAME: usize = 160;
const FRAMES = memory.data(160 * MAX_SPLITS, 16);
const ROWS_AFTER: usize = 64;
const CURSORS: usize = 128;

/** The letters that the search has passed. The one at `depth` lies that far before the end. */
const PATH_END = MAX_RANGES + 1;
const PATH = memory.data(PATH_END + 1);
/** The phrases' texts end to end, and for each phrase where its text ends. */
const TEXTS = memory.data(MAX_TEXT);
const TEXT_ENDS = memory.data(4 * MAX_PHRASES, 4);
/** For each phrase, the first entry of its leaf. The phrase follows the cuts of the leaf's entries. */
export const FIRST_ENTRIES = memory.data(4 * (MAX_PHRASES + 1), 4);

/** A merge lets the engine switch to optimised code, and the caller show progress, between calls of this many rows. */
const ROWS_A_CALL = 1 << 18;

let triggersEnd: usize = 0;
let entries = 0;
let phrases = 0;
let textLength = 0;
let rangesLeft = 0;
let rowsSinceTick = 0;
let covered: i64 = 0;

/** Starts a search that may move back through `ranges` ranges. */
export function startPhrases(ranges: i32): void {
  triggersEnd = TRIGGERS;
  entries = phrases = textLength = rowsSinceTick = 0;
  covered = 0;
  rangesLeft = min(ranges, MAX_RANGES);
}

/** Adds the trigger rows from `from` up to `to`, which start with the letter of `code`. Row 0 comes first. */
export function addTriggers(from: f64, to: f64, code: i32): void {
  store<i64>(triggersEnd, from as i64);
  store<i64>(triggersEnd, to as i64, TRIGGER_END);
  store<i32>(triggersEnd, entries, TRIGGER_ENTRY);
  store<i32>(triggersEnd, letterOf(code), TRIGGER_LETTER);
  entries += (to - from) as i32;
  triggersEnd += TRIGGER;
}

/** Writes the phrase that ends at each entry to `list`. Both buffers need 32 spare bytes. Returns false if it gives up. */
export function listPhrases(list: usize, scratch: usize): bool {
  for (let trigger = TRIGGERS; trigger < triggersEnd; trigger += TRIGGER) {
    const row = load<i64>(trigger);
    const size = (load<i64>(trigger, TRIGGER_END) - row) as i32;
    const offset = load<usize>(trigger, TRIGGER_ENTRY) << 1;
    store<u8>(PATH + PATH_END, load<i32>(trigger, TRIGGER_LETTER));
    if (!listRange(row, size, 1, list + offset, scratch + offset, FRAMES)) return false;
  }
  return true;
}

/** Lists the phrases of the `size` rows from `row` on, which start with the `depth` letters of the path. */
function listRange(
  row: i64,
  size: i32,
  depth: i32,
  list: usize,
  scratch: usize,
  frame: usize,
): bool {
  // While one letter precedes all the rows, the whole range moves back, and its list stays the same.
  for (; ; depth++) {
    const entry = depth > 1 ? entryOf(row) : -1;
    if (entry >= 0) return addPhrase(entry, size, depth, list);
    if (--rangesLeft < 0 || frame === FRAMES + FRAME * MAX_SPLITS) return false;
    seek(row);
    const code = load<u16>(foundRun) & (CODES - 1);
    const before = rowBefore(code);
    if (size > foundLength) {
      saveRowsBefore(frame);
      seek(row + size);
      saveRowsBefore(frame + ROWS_AFTER);
      if (countIn(frame, code) < size) break;
    }
    store<u8>(PATH_END - depth, letterOf(code), PATH);
    row = before;
  }

  for (let code = 0, offset: usize = 0; code < CODES; code++) {
    const count = countIn(frame, code);
    if (count === 0) continue;
    store<u8>(PATH_END - depth, letterOf(code), PATH);
    store<usize>(frame + CURSORS + (code << 2), scratch + offset);
    const child = load<i64>(frame + (code << 3));
    if (!listRange(child, count, depth + 1, scratch + offset, list + offset, frame + FRAME)) {
      return false;
    }
    offset += (count as usize) << 1;
  }
  for (let done = 0; done < size; done += ROWS_A_CALL) {
    seek(row + done);
    const count = min(size - done, ROWS_A_CALL);
    merge(count, frame + CURSORS, list + ((done as usize) << 1));
    rowsSinceTick += count;
    if (rowsSinceTick < ROWS_A_CALL) continue;
    rowsSinceTick -= ROWS_A_CALL;
    tick();
  }
  return true;
}

function saveRowsBefore(rows: usize): void {
  for (let code = 0; code < CODES; code++) {
    store<i64>(rows + (code << 3), letterOf(code) < 0 ? 0 : rowBefore(code));
  }
}

/** How many rows of a frame's range end in `code`. */
// @inline
function countIn(frame: usize, code: i32): i32 {
  const before = frame + (code << 3);
  return (load<i64>(before + ROWS_AFTER) - load<i64>(before)) as i32;
}

/** The entry of a trigger row, or -1 for any other row. */
function entryOf(row: i64): i32 {
  for (let trigger = TRIGGERS; trigger < triggersEnd; trigger += TRIGGER) {
    if (row < load<i64>(trigger) || row >= load<i64>(trigger, TRIGGER_END)) continue;
    return load<i32>(trigger, TRIGGER_ENTRY) + ((row - load<i64>(trigger)) as i32);
  }
  return -1;
}

/** Records the path as a new phrase, whose leaf is the `size` entries from `entry` on, and fills its list. */
function addPhrase(entry: i32, size: i32, depth: i32, list: usize): bool {
  // The cut is after a trigger's first letter, so the path's last letter belongs to the phrase before.
  const length = depth - 1;
  if (phrases === MAX_PHRASES || textLength + length > MAX_TEXT) return false;
  memory.copy(TEXTS + textLength, PATH + PATH_END + 1 - length, length);
  textLength += length;
  store<i32>(phrases << 2, textLength, TEXT_ENDS);
  store<i32>(phrases << 2, entry, FIRST_ENTRIES);
  covered += (size as i64) * length;
  const number = phrases++ as i16;
  for (const end = list + ((size as usize) << 1); list < end; list += ASC_FEATURE_SIMD ? 16 : 2) {
    if (ASC_FEATURE_SIMD) v128.store(list, i16x8.splat(number));
    else store<i16>(list, number);
  }
  return true;
}

/** Merges the children's lists for `size` rows from the last `seek` on: a run of a letter takes as many from its child. */
export function merge(size: i32, cursors: usize, list: usize): void {
  const end = list + ((size as usize) << 1);
  let address = foundRun;
  let run = (foundLength << CODE_BITS) | (load<u16>(address) & (CODES - 1));
  for (;;) {
    const bytes = min<usize>((run >> CODE_BITS) << 1, end - list);
    const cursor = cursors + ((run & (CODES - 1)) << 2);
    const from = load<usize>(cursor);
    store<usize>(cursor, from + bytes);
    if (ASC_FEATURE_SIMD) {
      // Most runs are short, and copying too much costs less than a branch on their length.
      let at: usize = 0;
      do {
        v128.store(list + at, v128.load(from + at));
        v128.store(list + at, v128.load(from + at, 16), 16);
      } while ((at += 32) < bytes);
    } else {
      for (let at: usize = 0; at < bytes; at += 2) store<u16>(list + at, load<u16>(from + at));
    }
    list += bytes;
    if (list === end) return;
    address = nextRun(address);
    run = load<u16>(address);
  }
}

export function phraseCount(): i32 {
  return phrases;
}

/** The rows that the phrases pass. A valid column has no others. */
export function coveredRows(): f64 {
  return covered as f64;
}

export function textsAt(): usize {
  return TEXTS;
}

export function textEndsAt(): usize {
  return TEXT_ENDS;
}
