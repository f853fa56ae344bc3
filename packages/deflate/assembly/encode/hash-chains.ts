/**
 * The match finder of levels 1 to 9. Each position has a link: the distance back to the last one
 * whose first bytes had the same hash. Following links visits the candidates, nearest first.
 *
 * - All links are made before the search, by a loop with no branch. The parser then skips a match
 *   for nothing, and the hash table is out of the cache while it runs.
 * - Chains hash five or six bytes, not three, so they are short and hold few useless candidates. A
 *   shorter match pays only if it is near, so two more arrays give just the nearest of 4 and of 3 bytes.
 * - A candidate is measured by one SIMD comparison, and the best is kept without a branch.
 */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';
import { STRIDE, clearHeads, countEqual, extendMatch, hashFactor, replaceHead } from './compare';
import { INPUT, LINKS, LINKS_SIZE, MAX_MATCH, SLICE, WINDOW } from './layout';

/** Each array, less twice the first position, so that twice a position is an offset from it. */
const CHAINS = LINKS - 2 * INPUT;
const NEAREST_FOUR = CHAINS + LINKS_SIZE;
const NEAREST_THREE = NEAREST_FOUR + LINKS_SIZE;
const FAR: u32 = 0xffff;

/** A match is its length above `FAR` less its distance: the longest, then nearest, is the greatest. */
// @inline
function packMatch(length: i32, distance: u32): i32 {
  return (length << 16) | (distance ^ FAR);
}

// @inline
export function lengthOf(match: i32): i32 {
  return match >> 16;
}

// @inline
export function distanceOf(match: i32): i32 {
  return ~match & FAR;
}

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

function linkSlice(links: usize, position: usize, end: usize, factor: u64, mask: u32): void {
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

/** The best match among `depth` candidates of the chain, or 0. It may run past the input's end. */
// @inline
export function searchChain(position: usize, depth: i32): i32 {
  let best = 0;
  let distance = u32(load<u16>(position << 1, CHAINS));
  while (distance <= u32(WINDOW)) {
    const candidate = position - distance;
    let length = countEqual(candidate, position);
    if (length === STRIDE) {
      const last = max(lengthOf(best), STRIDE) - 3;
      if (loadUnaligned<u32>(candidate + last) === loadUnaligned<u32>(position + last)) {
        length = extendMatch(candidate, position, STRIDE);
        if (length === MAX_MATCH) depth = 1;
      }
    }
    best = max(best, packMatch(length, distance));
    if (--depth === 0) break;
    distance += load<u16>(candidate << 1, CHAINS);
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
  return match & -i32(distance <= u32(WINDOW));
}
