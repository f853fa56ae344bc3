/**
 * The match finder of levels 1 to 9. Each position has a link: the distance back to the last one
 * whose first bytes had the same hash. Following links visits the candidates, nearest first.
 *
 * - All links are made before the search, by a loop with no branch. The parser then skips a match
 *   for nothing, and the hash table is out of the cache while it runs.
 * - Chains hash four to six bytes, not three, so they are short and hold few useless candidates. A
 *   shorter match pays only if it is near, so two more arrays give just the nearest of 4 and of 3 bytes.
 * - Once a match is known, any better one must cover the byte after its end. So the search goes on
 *   along the chain of the bytes that end there. Those are rarer than the match's first bytes,
 *   which in source code are often just indentation, and one walk serves three starting positions.
 * - A candidate is measured by one SIMD comparison, and the best is kept without a branch.
 */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';
import { STRIDE, clearHeads, countEqual, extendMatch, hashFactor, replaceHead } from './compare';
import { INPUT, LINKS, LINKS_SIZE, MAX_MATCH, SLICE } from './layout';
import { FAR, packMatch, packRival, window } from './match';

/** Each array, less twice the first position, so that twice a position is an offset from it. */
export const CHAINS = LINKS - 2 * INPUT;
export const NEAREST_FOUR = CHAINS + LINKS_SIZE;
export const NEAREST_THREE = NEAREST_FOUR + LINKS_SIZE;

/** Links every position before `end`. */
export function linkPositions(end: usize, chainBytes: i32, shortTables: i32): void {
  linkArray(CHAINS, chainBytes, end);
  if (shortTables > 0) linkArray(NEAREST_FOUR, 4, end);
  if (shortTables > 1) linkArray(NEAREST_THREE, 3, end);
}

function linkArray(links: usize, bytes: i32, end: usize): void {
  const mask = clearHeads(i32(end - INPUT));
  for (let position = INPUT; position < end; position += SLICE) {
    linkSlice(links, position, min(position + SLICE, end), hashFactor(bytes), mask);
  }
}

/** Links four positions in each turn, and so up to three past `end`. */
export function linkSlice(links: usize, position: usize, end: usize, factor: u64, mask: u32): void {
  for (let link = links + 2 * position; position < end; position += 4, link += 8) {
    store<u16>(link, linkOf(position, factor, mask));
    store<u16>(link, linkOf(position + 1, factor, mask), 2);
    store<u16>(link, linkOf(position + 2, factor, mask), 4);
    store<u16>(link, linkOf(position + 3, factor, mask), 6);
  }
}

// @inline
function linkOf(position: usize, factor: u64, mask: u32): u32 {
  return min(u32(position - replaceHead(position, factor, mask)), FAR);
}

/** The longest match among `depth` candidates of the chain, or 0. It may run past the input's end. */
// @inline
export function searchChain(position: usize, depth: i32): i32 {
  let best = 0;
  let distance = u32(load<u16>(position << 1, CHAINS));
  while (distance <= window) {
    const candidate = position - distance;
    let length = countEqual(candidate, position);
    if (length === STRIDE) {
      length = extendMatch(candidate, position, STRIDE);
      if (length === MAX_MATCH) depth = 1;
    }
    best = max(best, packMatch(length, distance));
    if (--depth === 0) break;
    distance += load<u16>(candidate << 1, CHAINS);
  }
  return best;
}

/**
 * The best among `depth` matches that start at `position` or up to two bytes later, or 0. They come
 * from the chain of `anchor`, a later position that they should cover.
 */
// @inline
export function searchRivals(position: usize, anchor: usize, depth: i32): i32 {
  const firstTwo = u32(loadUnaligned<u16>(position));
  const reach = min(window, u32(position - INPUT));
  let best = 0;
  let distance = u32(load<u16>(anchor << 1, CHAINS));
  while (distance <= reach) {
    const candidate = position - distance;
    let rest = countEqual(candidate + 2, position + 2);
    if (rest === STRIDE) rest = extendMatch(candidate + 2, position + 2, STRIDE);
    // As many of the first two bytes as reach up to the last that differs.
    const skipped = (39 - clz(u32(loadUnaligned<u16>(candidate)) ^ firstTwo)) >> 3;
    best = max(best, packRival(rest + 2, skipped, distance));
    if (--depth === 0) break;
    distance += load<u16>((anchor - distance) << 1, CHAINS);
  }
  return best;
}

/** The match with the nearest position that seems to share four bytes, or 0. */
// @inline
export function nearestOfFour(position: usize): i32 {
  return probe(position, load<u16>(position << 1, NEAREST_FOUR));
}

/** The same for three bytes. */
// @inline
export function nearestOfThree(position: usize): i32 {
  return probe(position, load<u16>(position << 1, NEAREST_THREE));
}

/** Even `FAR` leads to an address that can be read, so this needs no branch. */
// @inline
function probe(position: usize, distance: u32): i32 {
  const match = packMatch(countEqual(position - distance, position), distance);
  return match & -i32(distance <= window);
}
