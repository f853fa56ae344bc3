/**
 * The table that maps the next bits of a stream, first bit lowest, to the codewords they start with.
 * An entry is two u32s: up to four bytes; then their bit count and their number, a byte each.
 */
import { BY_LENGTH_SIZE, reverseCode, sortByLength } from './canonical';
import { MAX_LENGTH } from './length-table';
import { setU32, u32At } from './u32-array';

/** Where an entry has its bit count and its number of bytes. */
export const BITS_FIELD = 4;
export const COUNT_FIELD = 5;
/** In `PREFIXES`, the last two bytes of an entry hold the bits of its codewords. */
const CODE_FIELD = 6;
export const MAX_BYTES_PER_ENTRY = 4;

export const TABLE = memory.data(8 << MAX_LENGTH, 64);
/** The code in use: a length (u8) for each byte. */
export const LENGTHS = memory.data(256, 16);

/** The used bytes in canonical order, their reversed codes, and where each length starts. */
const SORTED = memory.data(256 * 4, 4);
const CODES = memory.data(256 * 4, 4);
const STARTS = memory.data(BY_LENGTH_SIZE, 4);
/** The sequences of none, one, two and three codewords that fit a window, and a spare. */
const MAX_PREFIXES = 2 + 256 + (2 << MAX_LENGTH);
/** The entries of the sequences that can still grow. */
const PREFIXES = memory.data(MAX_PREFIXES * 8, 8);

/** Sorts the complete code in `LENGTHS` for `buildTable`, and returns its longest length. */
export function prepareCode(): i32 {
  sortByLength(LENGTHS, 256, SORTED, STARTS);
  let length = 1;
  for (let code = 0, i = 0; ; length++, code <<= 1) {
    for (; i < i32(u32At(STARTS, length + 1)); i++) setU32(CODES, i, reverseCode(code++, length));
    if (code === 1 << length) break;
  }
  return length;
}

/**
 * Fills the table for windows of `width` bits. The table of each width is two copies of the one
 * before it, overwritten where a sequence of codewords has exactly that many bits.
 */
export function buildTable(width: i32, bytesPerEntry: u32): void {
  // The first prefix is the empty sequence, whose entry stays 0.
  let prefixesEnd = PREFIXES + 8;
  for (let bits = 1; bits <= width; bits++) {
    memory.copy(TABLE + (4 << bits), TABLE, 4 << bits);
    for (let prefix = PREFIXES, shorterEnd = prefixesEnd; prefix < shorterEnd; prefix += 8) {
      const prefixBits = i32(load<u8>(prefix, BITS_FIELD));
      const end = u32At(STARTS, bits - prefixBits + 1);
      let i = u32At(STARTS, bits - prefixBits);
      if (i === end) continue;
      const prefixBytes = load<u32>(prefix);
      const prefixCode = u32(load<u16>(prefix, CODE_FIELD));
      const count = u32(load<u8>(prefix, COUNT_FIELD));
      const fields = bits | ((count + 1) << 8);
      const advance = count + 1 < bytesPerEntry ? 8 : 0;
      for (; i < end; i++) {
        const code = prefixCode | (u32At(CODES, i) << prefixBits);
        const bytes = prefixBytes | (u32At(SORTED, i) << (8 * count));
        store<u32>(code << 3, bytes, TABLE);
        store<u32>(code << 3, fields, TABLE + BITS_FIELD);
        store<u32>(prefixesEnd, bytes);
        store<u32>(prefixesEnd, fields | (code << 16), BITS_FIELD);
        prefixesEnd += advance;
      }
    }
  }
}
