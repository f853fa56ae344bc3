/**
 * Tables that turn the next bits into a symbol.
 *
 * As in bzip2 itself, a code need not be complete, and one with too many codewords loses the last
 * of them. Only bits that match no codeword are an error.
 */
import { BY_LENGTH_SIZE, sortByLength } from '@dopql/huffman/assembly/canonical';
import { setU32, u32At } from '@dopql/huffman/assembly/u32-array';
import { MAX_CODE_LENGTH, MAX_SYMBOLS, MAX_TABLES } from './format';

/** A table opens with an entry for each value of this many bits. */
export const QUICK_BITS = 10;

/**
 * The bytes of an entry: the codeword's length; its rank, which is 0 for a run; -1 for a run and
 * otherwise 0; and the run's digit, or `UNUSUAL` for a rank from 16 on.
 */
export const enum Field {
  Length,
  Rank,
  RunMask,
  Digit,
}
export const UNUSUAL = 64;
/** The entry of a longer codeword and of the end mark, and the result for bits that match nothing. */
export const NO_ENTRY: u32 = UNUSUAL << 24;
/** What `findEntry` returns for the end mark, beside the length. */
export const END_MARK: u32 = 1 << 31;

/** Then come the results of `sortByLength`, and the first codeword of each length. */
const SORTED = 4 << QUICK_BITS;
const STARTS = SORTED + 4 * MAX_SYMBOLS;
const FIRST_CODES = STARTS + BY_LENGTH_SIZE;
const TABLE_SIZE = (FIRST_CODES + BY_LENGTH_SIZE + 15) & -16;
const TABLES = memory.data(MAX_TABLES * TABLE_SIZE, 16);

let endSymbol: u32 = 0;

// @inline
export function tableAddress(index: i32): usize {
  return TABLES + index * TABLE_SIZE;
}

/** Builds a table from the lengths, 1 to 20, of `symbolCount` symbols. */
export function buildTable(table: usize, lengths: usize, symbolCount: i32): void {
  endSymbol = symbolCount - 1;
  sortByLength(lengths, symbolCount, table + SORTED, table + STARTS);
  let slot = table;
  for (let length = 1, code = 0; length <= MAX_CODE_LENGTH; length++) {
    const first = u32At(table + STARTS, length);
    const end = u32At(table + STARTS, length + 1);
    setU32(table + FIRST_CODES, length, code);
    code = (code + end - first) << 1;
    for (let i = first; i < end && length <= QUICK_BITS && slot < table + SORTED; i++) {
      const symbol = u32At(table + SORTED, i);
      const size = SORTED >> length;
      fillEntries(slot, size, symbol === endSymbol ? NO_ENTRY : entryOf(symbol, length));
      slot += size;
    }
  }
  fillEntries(slot, (table + SORTED - slot) as i32, NO_ENTRY);
}

/** The entry for the codeword that `bits` begins with. */
export function findEntry(table: usize, bits: u32): u32 {
  // Only the end mark comes here with a short codeword, so those are tried last.
  for (let tried = 0, length = QUICK_BITS + 1; tried < MAX_CODE_LENGTH; tried++) {
    const first = u32At(table + STARTS, length);
    const index = (bits >> (32 - length)) - u32At(table + FIRST_CODES, length);
    if (index < u32At(table + STARTS, length + 1) - first) {
      const symbol = u32At(table + SORTED, first + index);
      return symbol === endSymbol ? END_MARK | length : entryOf(symbol, length);
    }
    length = length === MAX_CODE_LENGTH ? 1 : length + 1;
  }
  return NO_ENTRY;
}

// @inline
function entryOf(symbol: u32, length: u32): u32 {
  if (symbol < 2) return length | (0xff << 16) | (symbol << 24);
  return length | ((symbol - 1) << 8) | (symbol > 16 ? UNUSUAL << 24 : 0);
}

// @inline
function fillEntries(at: usize, size: i32, entry: u32): void {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    for (; i + 16 <= size; i += 16) v128.store(at + i, i32x4.splat(entry));
  }
  for (; i < size; i += 4) store<u32>(at + i, entry);
}
