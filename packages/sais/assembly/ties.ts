/**
 * Shrinks the reduced text to what is still undecided. A comparison of two of its suffixes ends at
 * the first unique name, so only the tied LMS positions are kept, and the one after each. The rest
 * already stand where they belong.
 *
 * Kept positions are numbered from 0 in text order. The table has a row of 8 bytes for each 32
 * positions, starting at position 1:
 *
 *     | a 32-bit mask of the kept positions | how many are kept in earlier rows |
 */
import { CHUNK, findLmsBits, lastChunk, LMS_BITS } from './lms';
import { address, get, lookUpAll, MARK, set } from './arrays';

/** The size of the table in bytes. */
// @inline
export function tableBytes(n: i32): usize {
  return (((n + 30) >> 5) as usize) << 3;
}

/** Fills the table from `m` grouped positions, and counts those kept. With `all`, none is dropped. */
export function chooseKept<T>(
  text: usize,
  n: i32,
  sa: usize,
  m: i32,
  table: usize,
  all: bool,
): i32 {
  // Until the last loop, a row holds the tied positions, then all LMS positions.
  for (let from = lastChunk(n); from >= 0; from -= CHUNK) {
    for (let mask = findLmsBits<T>(text, n, from) - 1; mask >= 0; mask--) {
      const row = address<u64>(table, (from >> 5) + mask);
      store<i32>(row, all ? get<i32>(LMS_BITS, mask) : 0);
      store<i32>(row, get<i32>(LMS_BITS, mask), 4);
    }
  }
  if (!all) markTied(sa, m, table);
  let kept = 0;
  let carry: u64 = 0;
  for (let row = table, end = table + tableBytes(n); row < end; row += 8) {
    const tied = load<u32>(row);
    const lms = load<u32>(row, 4);
    // A one added just after a tied position carries as far as the next LMS position.
    const sum = ((tied as u64) << 1) + (~lms as u64) + carry;
    const bits = tied | (lms & (sum as u32));
    carry = sum >> 32;
    store<u32>(row, bits);
    store<i32>(row, kept, 4);
    kept += popcnt(bits);
  }
  return kept;
}

function markTied(sa: usize, m: i32, table: usize): void {
  for (let slot = sa, end = address<i32>(sa, m); slot < end; slot += 4) {
    const entry = load<i32>(slot);
    const bit = (entry & ~MARK) - 1;
    const isTied = ~(entry & load<i32>(slot, 4)) >>> 31;
    const row = address<u64>(table, (bit >> 5) & -isTied);
    store<i32>(row, load<i32>(row) | (isTied << (bit & 31)));
  }
}

/**
 * Lists the numbers of the kept positions in `order`, with their marks, and counts the marks. From
 * here on a mark in `sa` means that the position is kept. `order` may be `sa` if all are.
 */
export function listKept(sa: usize, m: i32, table: usize, order: usize): i32 {
  let groups = 0;
  for (let slot = sa, end = address<i32>(sa, m); slot < end; slot += 4) {
    const entry = load<i32>(slot);
    const bit = (entry & ~MARK) - 1;
    const row = address<u64>(table, bit >> 5);
    const upTo = load<i32>(row) << (~bit & 31);
    store<i32>(slot, (entry & ~MARK) | (upTo & MARK));
    store<i32>(order, (load<i32>(row, 4) + popcnt(upTo << 1)) | (entry & MARK));
    order += (upTo >>> 31) << 2;
    groups += (entry & upTo) >>> 31;
  }
  return groups;
}

/**
 * Puts the kept positions back in their slots, in the `order` of their numbers. Overwrites `kept`
 * slots after the end of `order`.
 */
export function restoreKept(
  sa: usize,
  m: i32,
  n: i32,
  table: usize,
  order: usize,
  kept: i32,
): void {
  const positions = address<i32>(order, kept);
  for (let first = 1, number = 0; first < n; first += 32, table += 8) {
    for (let bits = load<i32>(table); bits !== 0; bits &= bits - 1)
      set<i32>(positions, number++, first + ctz(bits));
  }
  lookUpAll(order, positions, positions);
  for (let slot = sa, end = address<i32>(sa, m); slot < end; slot += 4) {
    const entry = load<i32>(slot);
    store<i32>(slot, entry ^ ((entry ^ load<i32>(order)) & (entry >> 31)));
    order += (entry >>> 31) << 2;
  }
}
