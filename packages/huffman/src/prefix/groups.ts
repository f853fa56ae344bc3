/** Reads several short codewords at each look-up. It does the kernel's work where that cannot run. */
import { WORD_BITS } from './codebook.js';
import { indexOf, LENGTH_MASK, type Decoder } from './decoder.js';

/** Two groups of this width fit the 25 bits that any 32-bit load provides. */
const MAX_GROUP_BITS = 12;
const SYMBOLS_A_GROUP = 3;

/** How far a reading has come: the next bit, and the symbols before it. */
export interface Cursor {
  position: number;
  written: number;
}

/**
 * For a code of bytes: the whole codewords that each window of up to `bits` starts with. A group has
 * their bit count in bits 0-3, their number in bits 4-7, and then the symbols. It is 0 if there is none.
 */
export function buildGroups(decoder: Decoder, bits: number): Int32Array {
  const groupBits = Math.min(bits, MAX_GROUP_BITS);
  return new Int32Array(1 << groupBits).map((group, index) => {
    for (let count = 0; count < SYMBOLS_A_GROUP; count++) {
      const window = (index << (WORD_BITS - groupBits)) << (group & 15);
      const entry = decoder.entryOf(window);
      const length = entry & LENGTH_MASK;
      if (length === 0 || (group & 15) + length > groupBits) break;
      group += (decoder.book.symbols[indexOf(window, entry)] << (8 + 8 * count)) + 0x10 + length;
    }
    return group;
  });
}

/** Reads until a codeword is in no group, or the end of `source` or of `target` is near. */
export function readGroups(
  groups: Int32Array,
  source: DataView,
  target: DataView,
  cursor: Cursor,
): void {
  const lastLoad = source.byteLength - 4;
  const lastStore = target.byteLength - SYMBOLS_A_GROUP - 4;
  const unusedBits = Math.clz32(groups.length) + 1;
  let at = Math.floor(cursor.position / 8);
  let skip = cursor.position & 7;
  let { written } = cursor;
  while (at <= lastLoad && written <= lastStore) {
    const window = source.getInt32(at) << skip;
    const first = groups[window >>> unusedBits];
    if (first === 0) break;
    const second = groups[(window << (first & 15)) >>> unusedBits];
    target.setInt32(written, first >> 8, true);
    written += (first >> 4) & 15;
    target.setInt32(written, second >> 8, true);
    written += (second >> 4) & 15;
    skip += (first & 15) + (second & 15);
    at += skip >> 3;
    skip &= 7;
  }
  cursor.position = 8 * at + skip;
  cursor.written = written;
}
