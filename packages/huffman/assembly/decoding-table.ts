/**
 * The table that maps the next bits of a stream, first bit lowest, to the codewords they start with.
 * An entry holds their bit count in bits 0-5, up to three bytes in bits 6-29, and how many in bits
 * 30-31: a 64-bit shift reads only the low six bits, so the entry itself can be the shift count.
 */
import { BY_LENGTH_SIZE, reverseCode, sortByLength } from './canonical';
import { MAX_LENGTH } from './length-table';
import { setWord, wordAt } from './words';

export const BYTES_SHIFT = 6;
export const COUNT_SHIFT = 30;
export const MAX_BYTES_PER_ENTRY = 3;

export const TABLE = memory.data(4 << MAX_LENGTH, 64);
/** The code in use: a length (u8) for each byte. */
export const LENGTHS = memory.data(256, 16);

/** The used bytes in canonical order, their reversed codes, and where each length starts. */
const SORTED = memory.data(256 * 4, 4);
const CODES = memory.data(256 * 4, 4);
const STARTS = memory.data(BY_LENGTH_SIZE, 4);
/** The sequences of codewords that can still grow: their bits, and their entries. */
const MAX_PREFIXES = 2 + 256 + (1 << MAX_LENGTH);
const PREFIX_CODES = memory.data(MAX_PREFIXES * 4, 4);
const PREFIX_ENTRIES = memory.data(MAX_PREFIXES * 4, 4);

/** Sorts the complete code in `LENGTHS` for `buildTable`, and returns its longest length. */
export function prepareCode(): i32 {
  sortByLength(LENGTHS, 256, SORTED, STARTS);
  let length = 1;
  for (let code = 0, i = 0; ; length++, code <<= 1) {
    for (; i < i32(wordAt(STARTS, length + 1)); i++) setWord(CODES, i, reverseCode(code++, length));
    if (code === 1 << length) break;
  }
  return length;
}

/**
 * Fills the table for windows of `width` bits. The table of each width is two copies of the one
 * before it, overwritten where a sequence of codewords has exactly that many bits.
 */
export function buildTable(width: i32, bytesPerEntry: u32): void {
  // Prefix 0 is the empty sequence, whose code and entry stay 0.
  let prefixCount = 1;
  for (let bits = 1; bits <= width; bits++) {
    memory.copy(TABLE + (2 << bits), TABLE, 2 << bits);
    const shorterCount = prefixCount;
    for (let prefix = 0; prefix < shorterCount; prefix++) {
      const prefixEntry = wordAt(PREFIX_ENTRIES, prefix);
      const prefixCode = wordAt(PREFIX_CODES, prefix);
      const prefixBits = prefixEntry & 63;
      const count = prefixEntry >> COUNT_SHIFT;
      const length = bits - prefixBits;
      const grows = i32(count + 1 < bytesPerEntry);
      const end = wordAt(STARTS, length + 1);
      for (let i = wordAt(STARTS, length); i < end; i++) {
        const code = prefixCode | (wordAt(CODES, i) << prefixBits);
        const byte = wordAt(SORTED, i) << (BYTES_SHIFT + 8 * count);
        const entry = prefixEntry + length + byte + (1 << COUNT_SHIFT);
        setWord(TABLE, code, entry);
        setWord(PREFIX_CODES, prefixCount, code);
        setWord(PREFIX_ENTRIES, prefixCount, entry);
        prefixCount += grows;
      }
    }
  }
}
