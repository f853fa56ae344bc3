/** Canonical codes: they count up from zero in order of length, then symbol. */
import { postIncrement, setU32, u32At } from './u32-array';

/** The size of a table that has a u32 for each length from 0 to 32. */
export const BY_LENGTH_SIZE = 33 * 4;

const NEXT = memory.data(BY_LENGTH_SIZE, 4);

/** Sets `NEXT[length]` to the number of codes of that length. */
function countLengths(lengths: usize, symbolCount: i32): void {
  memory.fill(NEXT, 0, BY_LENGTH_SIZE);
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const length = load<u8>(lengths + symbol);
    if (length !== 0) postIncrement(NEXT, length);
  }
}

/**
 * Writes to `codes` a u32 for each of the `symbolCount` lengths (u8, at most 31) that is not 0. A
 * code's first bit is the highest of its `length` bits.
 */
export function assignCanonicalCodes(lengths: usize, symbolCount: i32, codes: usize): void {
  countLengths(lengths, symbolCount);
  for (let length = 1, code = 0; length < 32; length++) {
    const count = u32At(NEXT, length);
    setU32(NEXT, length, code);
    code = (code + count) << 1;
  }
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const length = load<u8>(lengths + symbol);
    if (length !== 0) setU32(codes, symbol, postIncrement(NEXT, length));
  }
}

/**
 * Lists the used symbols at `sorted` (u32) in canonical order. Those of length n, from 1 to 31, run
 * from index `starts[n]` up to `starts[n + 1]`; `starts` takes `BY_LENGTH_SIZE` bytes.
 */
export function sortByLength(lengths: usize, symbolCount: i32, sorted: usize, starts: usize): void {
  countLengths(lengths, symbolCount);
  for (let length = 0, start = 0; length <= 32; length++) {
    const count = u32At(NEXT, length);
    setU32(NEXT, length, start);
    setU32(starts, length, start);
    start += count;
  }
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const length = load<u8>(lengths + symbol);
    if (length !== 0) setU32(sorted, postIncrement(NEXT, length), symbol);
  }
}

/** A code of 1 to 16 bits turned round, for a stream that is packed lowest bit first. */
// @inline
export function reverseCode(code: u32, length: i32): u32 {
  code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
  code = ((code & 0x0f0f) << 4) | ((code >> 4) & 0x0f0f);
  return (((code & 0xff) << 8) | (code >> 8)) >> (16 - length);
}
