/**
 * Tables that turn the next bits into a symbol.
 *
 * As in bzip2 itself, a code need not be complete, and one with too many codewords loses the last
 * of them. Only bits that match no codeword are an error.
 */
import { BY_LENGTH_SIZE, sortByLength } from '@dopql/huffman/assembly/canonical';
import { setWord, wordAt } from '@dopql/huffman/assembly/words';
import { MAX_CODE_LENGTH, MAX_SYMBOLS, MAX_TABLES } from './format';

/**
 * A table opens with a u16 entry for each value of this many bits: the codeword's length, then from
 * bit 7 the digit of a run, then from bit 8 the rank, 0 for a run. The entry is 0 for a longer
 * codeword and for the end mark.
 */
export const QUICK_BITS = 10;
/** What `findEntry` returns for the end mark, beside the length. */
export const END_MARK: u32 = 1 << 16;

/** Then come the results of `sortByLength`, and the first codeword of each length. */
const SORTED = 2 << QUICK_BITS;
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
    const first = wordAt(table + STARTS, length);
    const end = wordAt(table + STARTS, length + 1);
    setWord(table + FIRST_CODES, length, code);
    code = (code + end - first) << 1;
    for (let i = first; i < end && length <= QUICK_BITS && slot < table + SORTED; i++) {
      const symbol = wordAt(table + SORTED, i);
      const size = SORTED >> length;
      fillEntries(slot, size, symbol === endSymbol ? 0 : entryOf(symbol, length));
      slot += size;
    }
  }
  memory.fill(slot, 0, table + SORTED - slot);
}

/** The entry for the codeword that `bits` begins with, or 0 if there is none. */
export function findEntry(table: usize, bits: u32): u32 {
  // Only the end mark comes here with a short codeword, so those are tried last.
  for (let tried = 0, length = QUICK_BITS + 1; tried < MAX_CODE_LENGTH; tried++) {
    const first = wordAt(table + STARTS, length);
    const index = (bits >> (32 - length)) - wordAt(table + FIRST_CODES, length);
    if (index < wordAt(table + STARTS, length + 1) - first) {
      const symbol = wordAt(table + SORTED, first + index);
      return symbol === endSymbol ? END_MARK | length : entryOf(symbol, length);
    }
    length = length === MAX_CODE_LENGTH ? 1 : length + 1;
  }
  return 0;
}

// @inline
function entryOf(symbol: u32, length: u32): u32 {
  return length | (symbol < 2 ? symbol << 7 : (symbol - 1) << 8);
}

// @inline
function fillEntries(at: usize, size: i32, entry: u32): void {
  let i = 0;
  if (ASC_FEATURE_SIMD) {
    for (; i + 16 <= size; i += 16) v128.store(at + i, i16x8.splat(entry as i16));
  }
  for (; i < size; i += 2) store<u16>(at + i, entry);
}
