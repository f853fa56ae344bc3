/** Writes a block's fields, in the order of the format. */
import { assignCanonicalCodes } from '@dopql/huffman/assembly/canonical';
import { setU32, u32At } from '@dopql/huffman/assembly/u32-array';
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { moveByteToFront } from '@dopql/mtf/assembly/list';
import { position, seekBits, top, writeBits } from './bits';
import { lengthsOf } from './choose-tables';
import { GROUP, MAX_SYMBOLS, MAX_TABLES } from './format';
import { groupAt, groupCount, selectorOf } from './groups';
import { alphabetSize, IS_USED } from './symbols';

/** For each table and symbol, the codeword above 8 bits of length. The padding symbol has none. */
const CODES_SIZE = 4 * (MAX_SYMBOLS + 1);
const CODES = memory.data(MAX_TABLES * CODES_SIZE, 4);
const TABLE_LIST = memory.data(16, 16);

/** Writes the block that `findSymbols` and `chooseTables` have prepared. */
export function writeBlock(crc: u32, origin: i32, symbols: usize, count: i32, tables: i32): void {
  const groups = groupCount(count);
  writeBits(0x314159, 24);
  writeBits(0x265359, 24);
  writeBits(crc >> 16, 16);
  writeBits(crc & 0xffff, 16);
  writeBits(0, 1); // Not randomised.
  writeBits(origin, 24);
  writeByteList();
  writeBits(tables, 3);
  writeSelectors(groups);
  for (let table = 0; table < tables; table++) {
    writeLengths(lengthsOf(table));
    prepareCodes(lengthsOf(table), CODES + table * CODES_SIZE);
  }
  for (let group = 0; group < groups; group++) {
    writeGroup(groupAt(symbols, group), CODES + selectorOf(group) * CODES_SIZE);
  }
}

function writeByteList(): void {
  let rows = 0;
  for (let row = 0; row < 16; row++) rows = (rows << 1) | i32(usedInRow(row) !== 0);
  writeBits(rows, 16);
  for (let row = 0; row < 16; row++) if (rows & (0x8000 >> row)) writeBits(usedInRow(row), 16);
}

function usedInRow(row: i32): i32 {
  let used = 0;
  for (let i = 0; i < 16; i++) used = (used << 1) | load<u8>(IS_USED + 16 * row + i);
  return used;
}

function writeSelectors(groups: i32): void {
  writeBits(groups, 15);
  for (let table = 0; table < MAX_TABLES; table++) store<u8>(TABLE_LIST + table, table);
  for (let group = 0; group < groups; group++) {
    const rank = moveByteToFront(TABLE_LIST, selectorOf(group));
    writeBits((2 << rank) - 2, rank + 1);
  }
}

function writeLengths(lengths: usize): void {
  let length = load<u8>(lengths);
  writeBits(length, 5);
  for (let symbol = 0; symbol < alphabetSize; symbol++) {
    for (; length < load<u8>(lengths + symbol); length++) writeBits(0b10, 2);
    for (; length > load<u8>(lengths + symbol); length--) writeBits(0b11, 2);
    writeBits(0, 1);
  }
}

function prepareCodes(lengths: usize, codes: usize): void {
  assignCanonicalCodes(lengths, alphabetSize, codes);
  for (let symbol = 0; symbol < alphabetSize; symbol++) {
    setU32(codes, symbol, (u32At(codes, symbol) << 8) | load<u8>(lengths + symbol));
  }
  setU32(codes, alphabetSize, 0);
}

function writeGroup(group: usize, codes: usize): void {
  const end = group + 2 * GROUP;
  if (ASC_FEATURE_SIMD) {
    // The low `pending` bits of `bits` belong at the top of the integer at `to`.
    let to = top - 8 - (position >> 3);
    let pending = position & 7;
    let bits = ((load<u8>(to, 7) as u32) >> (8 - pending)) as u64;
    for (; group < end; group += 4) {
      const first = u32At(codes, load<u16>(group));
      const second = u32At(codes, load<u16>(group, 2));
      const length = (first + second) & 0xff;
      bits = (bits << length) | (((first >> 8) as u64) << second) | (second >> 8);
      pending += length;
      storeUnaligned<u64>(to, bits << (64 - pending));
      to -= pending >> 3;
      pending &= 7;
    }
    seekBits((((top - 8 - to) as u32) << 3) + pending);
  } else {
    for (; group < end; group += 2) {
      const code = u32At(codes, load<u16>(group));
      if (code !== 0) writeBits(code >> 8, code & 0xff);
    }
  }
}
