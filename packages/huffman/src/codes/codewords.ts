/** Single codewords of a complete canonical code, of any length, highest bit first. */
import { truncated, type BitWriter } from '@dopql/internal';
import type { CanonicalOrder } from './canonical.js';
import { invalidData } from '../faults.js';

/** The bits of a code that an entry holds. With up to 7 bits pending, they fit a 32-bit buffer. */
export const ENTRY_BITS = 24;

/** The positions of the first bit of some codewords, and of the bit after them. */
export interface BitRange {
  start: number;
  end: number;
}

/**
 * For each symbol, the low 24 bits of its code above a byte that holds its length. In a complete
 * code of n symbols no code is more than n from the last, so every higher bit is 1.
 */
export function codewordEntries(order: CanonicalOrder, lengths: ArrayLike<number>): Int32Array {
  const entries = new Int32Array(lengths.length);
  let code = 0;
  let length = 0;
  for (const symbol of order.symbols) {
    for (; length < lengths[symbol]; length++) code <<= 1;
    entries[symbol] = (code++ << 8) | length;
  }
  return entries;
}

/** Writes the code that `entry` stands for. */
export function writeCodeword(writer: BitWriter, entry: number): void {
  let length = entry & 0xff;
  for (; length > ENTRY_BITS; length--) writer.write(1, 1);
  writer.write(entry >>> 8, length);
}

/** Reads codewords a bit at a time, which needs no table. */
export class CodewordReader {
  position: number;
  readonly end: number;

  constructor(
    private readonly bytes: Uint8Array,
    range: BitRange,
    private readonly order: CanonicalOrder,
  ) {
    this.position = range.start;
    this.end = range.end;
  }

  /** `rank` is the distance from the first code of the length so far, so it stays small. */
  read(): number {
    const { bytes, position } = this;
    const { counts, symbols } = this.order;
    const offset = Math.floor(position / 8);
    const longest = Math.min(counts.length - 1, this.end - position);
    for (
      let length = 1, bit = position & 7, rank = 0, shorter = 0;
      length <= longest;
      length++, bit++
    ) {
      rank = 2 * rank + ((bytes[offset + (bit >> 3)] >> (~bit & 7)) & 1);
      if (rank < counts[length]) {
        this.position += length;
        return symbols[shorter + rank];
      }
      rank -= counts[length];
      shorter += counts[length];
    }
    if (longest < counts.length - 1) throw truncated('a codeword', offset);
    throw invalidData('the only code is 0, but there is a 1 bit', offset);
  }
}
