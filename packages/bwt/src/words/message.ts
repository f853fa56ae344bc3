/** The sorted rotations of the message, whose symbols are the ranks of its words. */
import { CodecError, type KernelInstance, type Report } from '@dopql/internal';
import type { Exports } from '../generated/encode.js';
import { OPENING, type Dictionary } from './dictionary.js';

/** Rows to a call, so that the engine can switch to optimised code. */
const CHUNK = 2 ** 16;
/** How far the sorter comes between ticks, and about how far it has to go. */
const SLOTS_A_TICK = 2 ** 20;
const SLOTS_A_ROW = 4;
/** The most rows that `countsBefore` scans. A checkpoint takes 1 KiB, so half a byte for each row. */
const CHECKPOINT_ROWS = 2048;

export class SortedMessage {
  /** The first row that starts with each of the dictionary's symbols, and then the number of rows. */
  readonly firstRows = [0];
  /** By symbol, how many rows end in it. */
  readonly rowCounts: Int32Array;
  /** By symbol, the pieces that `deal` will make. */
  readonly pieceCounts: Int32Array;
  /** The first free address after the column, which lies at the instance's base. */
  readonly end: number;
  /** `countsBefore` for each of `firstRows`, which are all that most dictionaries ask for. */
  private readonly firstRowCounts = new Map<number, Int32Array>();
  /** `countsBefore` for the multiples of `CHECKPOINT_ROWS`, as far as they have been needed. */
  private readonly checkpoints: Int32Array[] = [new Int32Array(OPENING + 1)];

  constructor(
    private readonly instance: KernelInstance<Exports>,
    private readonly dictionary: Dictionary,
    message: Uint8Array,
    report: Report,
  ) {
    const { exports, base } = instance;
    const rows = message.length + 1;
    let slots = 0;
    instance.onTick = () => report((slots += SLOTS_A_TICK) / (SLOTS_A_ROW * rows));
    this.sort(message);
    report(1);
    this.end = base + Math.ceil(rows / 32) * 64 + 64;

    this.rowCounts = this.countOn(this.checkpoints[0], 0, rows);
    exports.clearTallies();
    let row = 0;
    for (const symbol of dictionary.symbols) {
      this.firstRowCounts.set(row, this.read(exports.rowCountsAt()));
      this.inChunks(exports.tally, row, (row += this.rowCounts[symbol]));
      this.firstRows.push(row);
    }
    this.firstRowCounts.set(row, this.rowCounts);
    this.pieceCounts = this.read(exports.pieceCountsAt());
    if (row === rows) return;
    const offset = message.findIndex((byte) => !dictionary.bytes.includes(byte));
    const fault = `byte ${message[offset]} at offset ${offset} of the message has no word`;
    throw new CodecError('INVALID_ARGUMENT', fault, { offset });
  }

  /** Writes the streams. See assembly/words/choices.ts. */
  deal(): void {
    for (let i = 1; i < this.firstRows.length; i++) {
      this.inChunks(this.instance.exports.deal, this.firstRows[i - 1], this.firstRows[i]);
    }
  }

  /** By symbol, how many of the rows before `row` end in it. */
  countsBefore(row: number): Int32Array {
    const known = this.firstRowCounts.get(row);
    if (known) return known;
    const { checkpoints } = this;
    const nearest = Math.floor(row / CHECKPOINT_ROWS);
    for (let last = checkpoints.length - 1; last < nearest; last++) {
      const from = last * CHECKPOINT_ROWS;
      checkpoints.push(this.countOn(checkpoints[last], from, from + CHECKPOINT_ROWS));
    }
    return this.countOn(checkpoints[nearest], nearest * CHECKPOINT_ROWS, row);
  }

  private sort(message: Uint8Array): void {
    const { exports, base } = this.instance;
    this.instance.reserve(exports.messageBytes(message.length) >>> 0);
    // Where a byte has no word, no word has the last rank.
    for (let byte = 0; byte < 256; byte++) exports.setRank(byte, 255);
    this.dictionary.bytes.forEach((byte, rank) => exports.setRank(byte, rank));
    for (let at = 0; at < message.length; at += CHUNK) {
      const chunk = message.subarray(at, at + CHUNK);
      const start = exports.messageStart(base) + at;
      this.instance.bytes.set(chunk, start);
      exports.rankBytes(start, start + chunk.length);
    }
    exports.sortMessage(base, message.length);
  }

  /** The sum of `counts` and those of the rows from `from` up to `to`. */
  private countOn(counts: Int32Array, from: number, to: number): Int32Array {
    const { exports, bytes } = this.instance;
    new Int32Array(bytes.buffer, exports.rowCountsAt()).set(counts);
    this.inChunks(exports.tally, from, to);
    return this.read(exports.rowCountsAt());
  }

  private inChunks(visit: (from: number, to: number) => void, from: number, to: number): void {
    const { base } = this.instance;
    for (; from < to; from += CHUNK) visit(base + 2 * from, base + 2 * Math.min(from + CHUNK, to));
  }

  private read(address: number): Int32Array {
    return new Int32Array(this.instance.bytes.buffer, address, OPENING + 1).slice();
  }
}
