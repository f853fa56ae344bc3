/** Counts bytes. */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';
import { postIncrement } from './u32-array';

/** The size of 256 counts, each a u32. */
export const HISTOGRAM_SIZE = 256 * 4;

/** Four tables are used in turn, so that an increment seldom waits for the one before it. */
const TABLES = memory.data(4 * HISTOGRAM_SIZE, 16);

// @inline
function countFour(four: u32): void {
  const first = (four << 2) & 0x3fc;
  const second = (four >> 6) & 0x3fc;
  const third = (four >> 14) & 0x3fc;
  const fourth = (four >> 22) & 0x3fc;
  store<u32>(first, load<u32>(first, TABLES) + 1, TABLES);
  store<u32>(second, load<u32>(second, TABLES + 1024) + 1, TABLES + 1024);
  store<u32>(third, load<u32>(third, TABLES + 2048) + 1, TABLES + 2048);
  store<u32>(fourth, load<u32>(fourth, TABLES + 3072) + 1, TABLES + 3072);
}

/** Sets the 256 u32 at `counts` to how often each byte occurs in the `length` bytes at `source`. */
export function countBytes(source: usize, length: i32, counts: usize): void {
  memory.fill(TABLES, 0, 4 * HISTOGRAM_SIZE);
  const end = source + length;
  for (; source + 16 <= end; source += 16) {
    countFour(loadUnaligned<u32>(source));
    countFour(loadUnaligned<u32>(source + 4));
    countFour(loadUnaligned<u32>(source + 8));
    countFour(loadUnaligned<u32>(source + 12));
  }
  for (; source < end; source++) postIncrement(TABLES, load<u8>(source));

  memory.copy(counts, TABLES, HISTOGRAM_SIZE);
  for (let table = 1; table < 4; table++) addCounts(counts, TABLES + table * HISTOGRAM_SIZE);
}

/** Adds the 256 counts at `more` to those at `counts`. */
export function addCounts(counts: usize, more: usize): void {
  if (ASC_FEATURE_SIMD) {
    for (let at = 0; at < HISTOGRAM_SIZE; at += 16) {
      v128.store(counts + at, i32x4.add(v128.load(counts + at), v128.load(more + at)));
    }
  } else {
    for (let at = 0; at < HISTOGRAM_SIZE; at += 4) {
      store<u32>(counts + at, load<u32>(counts + at) + load<u32>(more + at));
    }
  }
}
