/** The sorted rotations of the message, whose symbols are the ranks of its words. */
import { CodecError, type KernelInstance, type Report } from '@dopql/internal';
import type { Exports } from '../generated/encode.js';
import { OPENING, unsuitable, type Dictionary } from './dictionary.js';

/** Rows to a call, so that the engine can switch to optimised code. */
const CHUNK = 2 ** 16;
/** How far the sorter comes between ticks, and about how far it has to go. */
const SLOTS_A_TICK = 2 ** 20;
const SLOTS_A_ROW = 4;

/** A place between two rows. */
export interface Cut {
  row: number;
  /** By symbol, how many of the rows before it end in that. */
  counts: Int32Array;
}

export class SortedMessage {
  /** The cuts before the rows that start with each of the dictionary's symbols, and then `lastCut`. */
  readonly cuts: Cut[] = [];
  readonly lastCut: Cut;
  /** By symbol, the pieces that `deal` will make. */
  readonly pieceCounts: Int32Array;
  /** The first free address after the column, which lies at the instance's base. */
  readonly end: number;
  /** By row, the other cuts that have been asked for. */
  private readonly laterCuts = new Map<number, Cut>();
  /** What `cutAt` has found, which keeps it linear on a word that holds many others. */
  private readonly cutsByPlace = new Map<number, Cut>();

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

    const totals = this.countsBetween(0, rows);
    exports.clearTallies();
    let row = 0;
    for (const symbol of dictionary.symbols) {
      this.cuts.push({ row, counts: this.read(exports.rowCountsAt()) });
      this.inChunks(exports.tally, row, (row += totals[symbol]));
    }
    this.cuts.push((this.lastCut = { row, counts: totals }));
    this.pieceCounts = this.read(exports.pieceCountsAt());
    if (row === rows) return;
    const offset = message.findIndex((byte) => !dictionary.bytes.includes(byte));
    const fault = `byte ${message[offset]} at offset ${offset} of the message has no word`;
    throw new CodecError('INVALID_ARGUMENT', fault, { offset });
  }

  /** Writes the streams. See assembly/words/choices.ts. */
  deal(): void {
    for (let i = 1; i < this.cuts.length; i++) {
      this.inChunks(this.instance.exports.deal, this.cuts[i - 1].row, this.cuts[i].row);
    }
  }

  /** The cut between the rows that spell less than the dictionary's tail at `place`, and the others. */
  cutAt(place: number): Cut {
    const { dictionary, cuts, cutsByPlace } = this;
    /** The whole words that the tail starts with: where each stands, and its turn among the symbols. */
    const passed: [place: number, turn: number][] = [];
    let cut: Cut | undefined;
    while (!(cut = cutsByPlace.get(place))) {
      const letters = dictionary.tailAt(place);
      const turn = this.lastWordBefore(letters);
      const word = dictionary.words[dictionary.symbols[turn]];
      if (letters.startsWith(word)) {
        passed.push([place, turn]);
        place += word.length;
      } else {
        cutsByPlace.set(place, cuts[turn + 1]);
      }
    }
    // The rows that start with a word are in the order of the rows that end in it.
    for (const [start, turn] of passed.reverse()) {
      cut = this.cutAfter(cuts[turn], cut.counts[dictionary.symbols[turn]]);
      cutsByPlace.set(start, cut);
    }
    return cut;
  }

  /** The turn, among the symbols, of the last word that sorts before `letters`. */
  private lastWordBefore(letters: string): number {
    const { words, symbols } = this.dictionary;
    let low = 1;
    for (let high = symbols.length; low < high;) {
      const middle = (low + high) >> 1;
      if (words[symbols[middle]] < letters) low = middle + 1;
      else high = middle;
    }
    if (words[symbols[low]]?.startsWith(letters)) {
      throw unsuitable('what follows the end of one inside another could be the start of more');
    }
    return low - 1;
  }

  private cutAfter(start: Cut, rows: number): Cut {
    const row = start.row + rows;
    const cut = this.laterCuts.get(row) ?? {
      row,
      counts: this.countsBetween(start.row, row).map((count, i) => count + start.counts[i]),
    };
    this.laterCuts.set(row, cut);
    return cut;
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

  private countsBetween(from: number, to: number): Int32Array {
    const { exports } = this.instance;
    exports.clearTallies();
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
