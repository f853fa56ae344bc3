/**
 * The fallback inverse, for a long text with very few runs. Its memory depends on the runs alone.
 *
 * The k-th row that starts with a letter goes on as the k-th row that ends in it. So the rows that one
 * run of the last column leads to form an *interval*: they all spell the same letter, and then move
 * by the same shift. Following the table twice is again such a table, with at most twice as many
 * intervals, that spells two letters a move. Doubled three times, it spells eight.
 */
import { partOf, takingMemory, type Pieces, type Report } from '@dopql/internal';
import { invalidColumn } from '../transformed.js';
import type { Column } from './column.js';

/** As in assembly/runs/column.ts. */
const CODE_BITS = 3;
const MAX_WIDTH = 8;
/** A table is not doubled past this many intervals, which take 40 bytes each. */
const MAX_INTERVALS = 2 ** 22;
const INTERVALS_A_TICK = 2 ** 14;
const PIECE_LENGTH = 2 ** 16;
/** About the share of the time that building the table takes. */
const BUILDING = 0.125;

/** Intervals in the order of their rows. Each ends where the next starts. */
class Table {
  count = 0;
  /** For each interval: its first row, its shift, and 8 bytes for its letters. */
  readonly fields: Float64Array;
  readonly letters: Uint8Array;
  /** The rows are divided into equal *slots*. For each slot, the last interval that starts before it. */
  private directory = new Uint32Array(0);
  private scale = 0;

  constructor(
    capacity: number,
    /** How many letters a move spells. */
    readonly width: number,
  ) {
    this.fields = takingMemory(24 * capacity, () => new Float64Array(3 * capacity + 1));
    this.letters = new Uint8Array(this.fields.buffer, 16);
  }

  startOf(interval: number): number {
    return this.fields[3 * interval];
  }

  shiftOf(interval: number): number {
    return this.fields[3 * interval + 1];
  }

  /** Adds an interval, and returns the offset of its letters. */
  add(start: number, shift: number): number {
    this.fields[3 * this.count] = start;
    this.fields[3 * this.count + 1] = shift;
    return 24 * this.count++;
  }

  finish(rows: number): this {
    this.fields[3 * this.count] = rows;
    this.directory = takingMemory(16 * this.count, () => new Uint32Array(4 * this.count + 2));
    this.scale = (4 * this.count) / rows;
    for (let interval = 0; interval < this.count; interval++) {
      const from = this.slotOf(this.startOf(interval));
      const to = this.slotOf(this.startOf(interval + 1));
      this.directory.fill(interval, from + 1, to + 2);
    }
    return this;
  }

  /** The interval that holds `row`. */
  find(row: number): number {
    const slot = this.slotOf(row);
    let low = this.directory[slot];
    for (let high = this.directory[slot + 1]; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (this.startOf(middle) <= row) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private slotOf(row: number): number {
    return (row * this.scale) >>> 0;
  }
}

/** Checks that the column is that of a text, which takes one reading, and returns the text. */
export function followIntervals(column: Column, report: Report): Pieces {
  const { index, rows } = column;
  let table = tableOf(column, partOf(report, 0, BUILDING / 2));
  while (table.width < MAX_WIDTH && 2 * table.count <= MAX_INTERVALS) {
    table = doubled(table, rows, () => report(BUILDING / 2));
  }
  // The rows are one cycle only if the NUL is the very last letter.
  let read = 0;
  for (const piece of spell(table, index, rows - 1)) {
    if (piece.includes(0)) throw invalidColumn();
    report(BUILDING + ((1 - BUILDING) * (read += piece.length)) / (rows - 1));
  }
  return {
    length: rows - 1,
    pieces: () => ({ [Symbol.iterator]: () => spell(table, index, rows - 1) }),
  };
}

function tableOf({ instance, letters, rows, runCount }: Column, report: Report): Table {
  const table = new Table(runCount, 1);
  let start = 0;
  for (const letter of [...letters].sort((a, b) => a - b)) {
    for (let number = 0, row = 0, previous = -1; row < rows; number++) {
      const run = instance.exports.readRun(number);
      const length = run >> CODE_BITS;
      const found = letters[run & ((1 << CODE_BITS) - 1)];
      if (found === letter) {
        if (found !== previous) table.letters[table.add(start, row - start)] = letter;
        start += length;
      }
      row += length;
      previous = found;
    }
    report(start / rows);
  }
  return table.finish(rows);
}

/** The table that makes two moves of `table` at once. */
function doubled(table: Table, rows: number, onTick: () => void): Table {
  const { width, letters } = table;
  const twice = new Table(2 * table.count, 2 * width);
  for (let first = 0; first < table.count; first++) {
    if ((first + 1) % INTERVALS_A_TICK === 0) onTick();
    const shift = table.shiftOf(first);
    const end = table.startOf(first + 1) + shift;
    let row = table.startOf(first) + shift;
    for (let second = table.find(row); row < end; row = table.startOf(++second)) {
      const offset = twice.add(row - shift, shift + table.shiftOf(second));
      for (let i = 0; i < width; i++) {
        twice.letters[offset + i] = letters[24 * first + i];
        twice.letters[offset + width + i] = letters[24 * second + i];
      }
    }
  }
  return twice.finish(rows);
}

function* spell(
  table: Table,
  index: number,
  length: number,
): Generator<Uint8Array, void, undefined> {
  const piece = new Uint8Array(PIECE_LENGTH + MAX_WIDTH);
  for (let row = index, left = length; left > 0; left -= PIECE_LENGTH) {
    row = spellPiece(table, row, new DataView(piece.buffer));
    yield piece.subarray(0, Math.min(left, PIECE_LENGTH));
  }
}

/** Fills `piece` with the text from `row` on, and returns the row that follows. */
function spellPiece(table: Table, row: number, piece: DataView): number {
  const letters = new DataView(table.letters.buffer, table.letters.byteOffset);
  for (let at = 0; at < PIECE_LENGTH; at += table.width) {
    const interval = table.find(row);
    piece.setInt32(at, letters.getInt32(24 * interval, true), true);
    piece.setInt32(at + 4, letters.getInt32(24 * interval + 4, true), true);
    row += table.shiftOf(interval);
  }
  return row;
}
