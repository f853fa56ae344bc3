/**
 * Suffix sorting by induction: SA-IS (Nong, Zhang and Chan, 2009), with no sentinel.
 *
 * Each LMS substring gets its rank as a name. The suffixes of the reduced text, those names in text
 * order, sort as the LMS suffixes do, and the order of all other suffixes is induced from that.
 * Names come from hashing (dictionary.ts), or where that gives up, from sorting (prefixes.ts).
 *
 * A level owns the memory from `sa` to `end`. Its buckets come off the end, the reduced text goes
 * before them, and the next level gets the rest:
 *
 *     | next level: its suffix array, spare room | reduced text | buckets |
 *
 * Where few suffixes are tied, the next level works after the LMS positions: see `breakTies`.
 */
import { bucketBytes, bucketStart, measureBuckets, rewindToEnds, takeLast } from './buckets';
import { nameByHashing, substringCount } from './dictionary';
import { sortByDoubling } from './doubling';
import { induce, induceBytes } from './induce';
import { CHUNK, findLms, FOUND, lastChunk } from './lms';
import { sortPrefixes } from './prefixes';
import { chooseKept, listKept, restoreKept, tableBytes } from './ties';
import { address, clearMarks, get, inChunks, lookUpAll, MARK, set } from './arrays';

/** Shorter texts repeat too few substrings for hashing to pay. */
const MIN_HASHED_LENGTH = 1 << 14;
/** Scans read this many bytes past a text, at most, and one symbol before it. */
const OVERREAD = 256;

/**
 * The bytes of work space that `n` symbols below `k` need, the suffix array included. The spare
 * thirty-second holds the next level's buckets when nearly every other position is LMS.
 */
export function workBytes(n: i32, k: i32): usize {
  return (((n + (n >> 5)) as usize) << 2) + bucketBytes(k) + OVERREAD;
}

/**
 * Writes the suffix array of `n` symbols below `k` to the start of `work`, which is aligned to 4,
 * holds `workBytes(n, k)` and lies after the text.
 */
export function sortSuffixes<T>(text: usize, n: i32, k: i32, work: usize): void {
  if (n > 0) sortLevel<T>(text, n, k, work, work + workBytes(n, k) - OVERREAD);
}

/**
 * Like `sortSuffixes`, but each slot of `work` gets the byte before its suffix, and the result is
 * the rank of the suffix at `position`. The caller puts a byte before the text, which must not make
 * a smaller suffix. That byte is 255 where `position` is 0, or else the text's last byte, where the
 * text has two or more bytes and is smaller than all its other rotations.
 */
export function sortPreviousBytes(text: usize, n: i32, work: usize, position: i32): i32 {
  const buckets = byteBuckets(n, work);
  seedSortedLms<u8>(text, n, 256, work, buckets);
  return induceBytes(text, n, work, buckets, position);
}

/** After `sortPreviousBytes`: how many bytes of the text are less than `byte`. */
export function countBytesBelow(byte: i32, n: i32, work: usize): i32 {
  return ((bucketStart(byteBuckets(n, work), 256, byte) - work) >> 2) as i32;
}

// @inline
function byteBuckets(n: i32, work: usize): usize {
  return work + workBytes(n, 256) - OVERREAD - bucketBytes(256);
}

function sortLevel<T>(text: usize, n: i32, k: i32, sa: usize, end: usize): void {
  const buckets = (end & ~3) - bucketBytes(k);
  seedSortedLms<T>(text, n, k, sa, buckets);
  induce<T>(text, n, k, sa, buckets, false);
}

/** Measures the buckets, puts the LMS suffixes in order at their ends, and zeroes other slots. */
function seedSortedLms<T>(text: usize, n: i32, k: i32, sa: usize, buckets: usize): void {
  let m = 0;
  if (ASC_FEATURE_SIMD) {
    if (n >= MIN_HASHED_LENGTH) m = sortByHashing<T>(text, n, k, sa, buckets);
  }
  if (m > 0) {
    numbersToPositions<T>(text, n, sa, m);
  } else {
    m = sortPrefixes<T>(text, n, k, sa, buckets);
    if (m > 0) breakTies<T>(text, n, sa, m, buckets + bucketBytes(k));
  }
  measureBuckets<T>(text, n, k, sa, buckets);
  spreadToBuckets<T>(text, n, k, sa, buckets, m);
}

/** Sorts the reduced text, named by hashing, and returns its length, or 0 if hashing gave up. */
function sortByHashing<T>(text: usize, n: i32, k: i32, sa: usize, buckets: usize): i32 {
  const names = nameByHashing<T>(text, n, k, sa, buckets);
  if (names === 0) return 0;
  const m = substringCount;
  const width = names <= 1 << 8 ? 1 : names <= 1 << 16 ? 2 : 4;
  if (sa + m * (4 + width) + bucketBytes(names) + 3 > buckets) return 0;
  if (width === 1) sortHashed<u8>(sa, m, names, buckets);
  else if (width === 2) sortHashed<u16>(sa, m, names, buckets);
  else sortHashed<i32>(sa, m, names, buckets);
  return m;
}

/** Turns ids into names in the narrowest type that holds them, which spares the cache, and sorts. */
function sortHashed<Name>(sa: usize, m: i32, names: i32, end: usize): void {
  const ids = address<i32>(end, -m);
  const reduced = address<Name>(end, -m);
  for (let i = m - 1; i >= 0; i--) set<Name>(reduced, i, get<i32>(sa, get<i32>(ids, i)));
  sortLevel<Name>(reduced, m, names, sa, reduced);
}

/** Turns the groups that `sortPrefixes` left into sorted positions. */
function breakTies<T>(text: usize, n: i32, sa: usize, m: i32, end: usize): void {
  const table = end - tableBytes(n);
  const order = address<i32>(sa, m);
  const kept = chooseKept<T>(text, n, sa, m, table, false);
  if (kept === 0) {
    clearMarks(sa, order);
  } else if (kept < (((table - order) >> 4) as i32)) {
    // Beside `sa` there is room for their order, their names and a bucket for each.
    sortGrouped(order, kept, listKept(sa, m, table, order), table);
    restoreKept(sa, m, n, table, order, kept);
  } else {
    chooseKept<T>(text, n, sa, m, table, true);
    sortGrouped(sa, m, listKept(sa, m, table, sa), end);
    numbersToPositions<T>(text, n, sa, m);
  }
}

/** Sorts a reduced text that is given as groups of its positions, with a mark on the first of each. */
function sortGrouped(sa: usize, m: i32, groups: i32, end: usize): void {
  const reduced = address<i32>(end, -m);
  const room = reduced - address<i32>(sa, m);
  if (groups > m >> 2 || bucketBytes(groups) > room) {
    // Doubling makes more groups, so it may stop only if buckets for any number would fit.
    if (sortByDoubling(sa, m, reduced, bucketBytes(m) <= room)) return;
  }
  let name = -1;
  for (let i = 0; i < m; i++) {
    const entry = get<i32>(sa, i);
    name -= entry >> 31;
    set<i32>(reduced, entry & ~MARK, name);
  }
  sortLevel<i32>(reduced, m, name + 1, sa, reduced);
}

/** Replaces each of the first `m` entries, the number of an LMS position, with that position. */
function numbersToPositions<T>(text: usize, n: i32, sa: usize, m: i32): void {
  const positions = address<i32>(sa, m);
  for (let from = lastChunk(n), left = m; from >= 0; from -= CHUNK) {
    const count = findLms<T>(text, n, from);
    left -= count;
    memory.copy(address<i32>(positions, left), FOUND, count << 2);
  }
  lookUpAll(sa, positions, positions);
}

/** Moves `m` sorted positions from the start of `sa` to the ends of their buckets. */
function spreadToBuckets<T>(text: usize, n: i32, k: i32, sa: usize, buckets: usize, m: i32): void {
  if (k < m >> 6) {
    spreadInRuns<T>(text, n, k, sa, buckets, m);
    return;
  }
  memory.fill(address<i32>(sa, m), 0, (n - m) << 2);
  rewindToEnds(buckets, k);
  const end = address<i32>(sa, m);
  inChunks(sa, end, text, buckets, (from: usize, slot: usize, symbols: usize, cursors: usize) => {
    while (slot > from) {
      const position = load<i32>((slot -= 4));
      store<i32>(slot, 0);
      store<i32>(takeLast(cursors, get<T>(symbols, position)), position);
    }
  });
}

/** With few buckets, a binary search finds each one's positions, and they move as a whole. */
function spreadInRuns<T>(text: usize, n: i32, k: i32, sa: usize, buckets: usize, m: i32): void {
  let done = address<i32>(sa, n);
  while (m > 0) {
    const symbol = get<T>(text, get<i32>(sa, m - 1));
    let first = 0;
    for (let last = m - 1; first < last;) {
      const middle = (first + last) >> 1;
      if (get<T>(text, get<i32>(sa, middle)) < symbol) first = middle + 1;
      else last = middle;
    }
    const end = bucketStart(buckets, k, symbol + 1);
    memory.fill(end, 0, done - end);
    done = address<i32>(end, first - m);
    memory.copy(done, address<i32>(sa, first), end - done);
    m = first;
  }
  memory.fill(sa, 0, done - sa);
}
