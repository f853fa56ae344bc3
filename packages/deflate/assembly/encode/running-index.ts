/**
 * The links of hash-chains.ts for a stream that flushes often. Each call links only the new bytes.
 *
 * A stream may lose its instance between two calls, and must then give the same output from an index
 * that is rebuilt from its window. So a link depends only on the bytes within its reach:
 *
 * - The hash tables have a fixed size.
 * - A position is linked only once all the bytes of its hash have come. After `abcde`, the chains
 *   hold `abcd` and `bcde`, and `c`, `d` and `e` wait for the next call.
 * - Rebuilding is the main cost when many streams take turns, so only one table covers the window.
 *   Matches of three bytes pay only when they are near, and their table covers `NEAR` bytes.
 */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';
import { CHAINS, NEAREST_FOUR, NEAREST_THREE } from './hash-chains';
import { HEADS, INPUT } from './layout';
import { FAR } from './match';

const NEAR: u32 = 4096;
const FOUR_BITS = 14;
const THREE_BITS = 12;
const FOUR_HEADS = HEADS;
const THREE_HEADS = HEADS + (4 << FOUR_BITS);
const HASH_FACTOR: u32 = 0x9e3779b1;

/** The end of the input at the last call. */
let indexedEnd: usize = 0;

/** Starts on a new input. */
export function clearIndex(): void {
  memory.fill(HEADS, 0, (4 << FOUR_BITS) + (4 << THREE_BITS));
  indexedEnd = INPUT;
}

/** Links the input up to `end`, for a parse from `start` on. */
export function extendIndex(start: usize, end: usize): void {
  linkRange(max(indexedEnd - 3, INPUT), end - 3);
  for (let position = end - 3; position < end; position++) {
    if (position >= INPUT) store<u16>(position << 1, FAR, CHAINS);
  }
  // These chains are of four bytes, so the nearest match of four is a chain's first link.
  memory.copy(NEAREST_FOUR + 2 * start, CHAINS + 2 * start, 2 * (end - start));

  for (let position = max(max(indexedEnd - 2, start - NEAR), INPUT); position < end; position++) {
    let link = FAR;
    if (position + 3 <= end) {
      link = replace(THREE_HEADS, THREE_BITS, loadUnaligned<u32>(position) << 8, position);
    }
    store<u16>(position << 1, link <= NEAR ? link : FAR, NEAREST_THREE);
  }
  indexedEnd = end;
}

/** Adds the positions up to `end` to the chains. */
export function linkRange(position: usize, end: usize): void {
  for (; position < end; position++) {
    const link = replace(FOUR_HEADS, FOUR_BITS, loadUnaligned<u32>(position), position);
    store<u16>(position << 1, min(link, FAR), CHAINS);
  }
}

/** Makes `position` the last with the hash of `key`, and returns its distance from the one that was. */
// @inline
function replace(heads: usize, bits: i32, key: u32, position: usize): u32 {
  const slot = heads + (((key * HASH_FACTOR) >> (32 - bits)) << 2);
  const distance = u32(position) - load<u32>(slot);
  store<u32>(slot, position);
  return distance;
}
