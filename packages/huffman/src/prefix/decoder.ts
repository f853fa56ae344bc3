/**
 * Finds the codeword that a window of 32 bits starts with, in memory linear in the size of the code.
 *
 * Codewords that have one length and count up, such as 100 and 101, cover one range of windows, and
 * their symbols are neighbours in `Codebook.symbols`. So one entry serves the whole range: the
 * length, and what to add to a codeword to get the index of its symbol. For 0, 100, 101 and 110:
 *
 *     windows from   0…   100…   111…
 *     length         1    3      0, for no codeword
 *     add            0    -3
 *
 * A canonical code has one range for each length. A table on the first bits of the window has the
 * entry wherever those bits settle the range, even for longer codewords. A binary search finds the rest.
 */
import { truncated, type CodecError } from '@dopql/internal';
import { invalidData } from '../faults.js';
import { longestOf, WORD_BITS, type Codebook } from './codebook.js';

const MAX_TABLE_BITS = 12;
const WINDOWS = 2 ** WORD_BITS;

/** The length of the codewords of an entry. Above it are the 16 bits to add to them. */
export const LENGTH_MASK = 0xff;

/** Where in `Codebook.symbols` the symbol is that `window` starts with. Its `entry` must not be 0. */
export function indexOf(window: number, entry: number): number {
  return ((window >>> (WORD_BITS - (entry & LENGTH_MASK))) + (entry >> 8)) & 0xffff;
}

export class Decoder {
  /** The first window of each range, rising from 0. */
  readonly starts: number[] = [];
  /** The entry of each range. It is 0 where no codeword of up to 32 bits starts. */
  readonly entries: number[] = [];
  readonly tableBits: number;
  /** Has 0 where a search is needed. */
  readonly table: Int32Array;

  constructor(readonly book: Codebook) {
    this.listRanges();
    const { starts, entries } = this;
    this.tableBits = Math.max(1, Math.min(longestOf(book), MAX_TABLE_BITS));
    this.table = new Int32Array(1 << this.tableBits);
    const scale = this.table.length / WINDOWS;
    for (let range = 0; range < starts.length; range++) {
      const end = range + 1 < starts.length ? starts[range + 1] : WINDOWS;
      this.table.fill(entries[range], Math.ceil(starts[range] * scale), Math.floor(end * scale));
    }
  }

  private listRanges(): void {
    const { symbols, lengths, codewords } = this.book;
    let end = 0;
    for (let index = 0; index < symbols.length; index++) {
      const length = lengths[symbols[index]];
      if (length > WORD_BITS) break;
      const codeword = codewords[symbols[index]];
      const start = (codeword << (WORD_BITS - length)) >>> 0;
      if (start > end) this.cover(end, 0);
      this.cover(start, (((index - codeword) & 0xffff) << 8) | length);
      end = start + ((1 << (WORD_BITS - length)) >>> 0);
    }
    if (end < WINDOWS) this.cover(end, 0);
  }

  private cover(start: number, entry: number): void {
    if (start > 0 && entry === this.entries[this.entries.length - 1]) return;
    this.starts.push(start);
    this.entries.push(entry);
  }

  private rangeOf(window: number): number {
    const { starts } = this;
    let low = 0;
    for (let size = starts.length; size > 1; size -= size >> 1) {
      if (starts[low + (size >> 1)] <= window >>> 0) low += size >> 1;
    }
    return low;
  }

  entryOf(window: number): number {
    const entry = this.table[window >>> (WORD_BITS - this.tableBits)];
    return entry || this.entries[this.rangeOf(window)];
  }

  /** The error for a window that has no whole codeword in its first `bitsLeft` bits. */
  fault(window: number, bitsLeft: number, position: number): CodecError {
    const offset = Math.floor(position / 8);
    const unknown = bitsLeft < WORD_BITS ? -1 >>> bitsLeft : 0;
    const range = this.rangeOf(window & ~unknown);
    const couldGoOn = this.entries[range] !== 0 || range !== this.rangeOf(window | unknown);
    if (couldGoOn || longestOf(this.book) > WORD_BITS) return truncated('a codeword', offset);
    const isOnlyZero = longestOf(this.book) === 1 && window >>> 31 === 1;
    return invalidData(
      isOnlyZero ? 'the only code is 0, but there is a 1 bit' : 'the bits match no codeword',
      offset,
    );
  }
}
