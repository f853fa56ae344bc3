/**
 * Sorts the LMS suffixes by their first symbols, where hashing finds too many distinct substrings.
 * A bucket's text is fetched once and stays in the cache while the bucket is refined, so looking
 * well past the end of a substring is cheap, and leaves few ties for the reduced text.
 *
 * From `sa` to `buckets`, where the scratch memory first holds the cursors for pairs of bytes:
 *
 *     | m LMS positions | a `MARK` that ends the last group | scratch for keys.ts |
 *
 * The result is groups in suffix order, with `MARK` on the first of each. Invariant: the members of
 * a group have the same LMS substring, so the groups can stand for names. The text counts as padded
 * with zeros, which changes no order and ties no suffixes for ever: an LMS suffix is not all zeros.
 */
import { lendScratch, sortByKey } from './keys';
import { CHUNK, findLms, FOUND, lastChunk } from './lms';
import {
  address,
  commonBytes,
  eightMarks,
  get,
  groupSize,
  keep,
  MARK,
  set,
  sizeOf,
} from './arrays';

/** Suffixes that agree in this many bytes are likely to go on agreeing, and may stay tied. */
const DEEP = 16;
/** The most bytes of each member that one comparison of a group reads. */
const REACH = 32;
const PAIRS = 1 << 16;
/** From this length, bytes are put in buckets by pairs. Their counters then fit beside the result. */
const MIN_PAIRED_LENGTH = 1 << 17;
/** The text of this many entries is fetched at a time. */
const BATCH = 256;

/**
 * Puts the groups of LMS positions at the start of `sa`, and returns the number of positions.
 * Overwrites `buckets`, and the `n` or more slots from `sa` to there.
 */
export function sortPrefixes<T>(text: usize, n: i32, k: i32, sa: usize, buckets: usize): i32 {
  const paired = sizeof<T>() === 1 && n >= MIN_PAIRED_LENGTH;
  const cursors = paired ? address<i32>(buckets, -PAIRS) : buckets;
  const m = distribute<T>(text, n, paired ? PAIRS : k, sa, cursors, paired);
  set<i32>(sa, m, MARK);
  lendScratch(address<i32>(sa, m + 1), buckets);
  for (let next = 0; next < m;)
    next = refineBatch<T>(text, n, sa, next, min(m, next + BATCH), paired ? 2 : 1);
  return m;
}

/**
 * Sorts and marks `count` positions whose suffixes differ even when padded. Overwrites the slot
 * after them.
 */
export function sortDistinct<T>(text: usize, n: i32, order: usize, count: i32): void {
  set<i32>(order, count, MARK);
  refine<T>(text, n, order, count, 0, i32.MAX_VALUE);
}

/** Groups the LMS positions by their first symbol or pair, of which there are `k`. */
// @inline
function distribute<T>(text: usize, n: i32, k: i32, sa: usize, cursors: usize, paired: bool): i32 {
  memory.fill(cursors, 0, k << 2);
  for (let from = lastChunk(n); from >= 0; from -= CHUNK)
    advance<T>(text, findLms<T>(text, n, from), cursors, 0, paired);
  let m = 0;
  for (let bucket = 0; bucket < k; bucket++) {
    const count = get<i32>(cursors, bucket);
    set<i32>(cursors, bucket, m | MARK);
    m += count;
  }
  for (let from = lastChunk(n); from >= 0; from -= CHUNK)
    advance<T>(text, findLms<T>(text, n, from), cursors, sa, paired);
  return m;
}

/** Moves a cursor for each of `FOUND`, and fills `sa` unless that is 0. A mark is handed on once. */
function advance<T>(text: usize, count: i32, cursors: usize, sa: usize, paired: bool): void {
  for (let i = 0; i < count; i++) {
    const position = get<i32>(FOUND, i);
    let bucket = get<T>(text, position);
    if (sizeof<T>() === 1 && paired) bucket = (bucket << 8) | get<T>(text, position + 1);
    const cursor = get<i32>(cursors, bucket);
    set<i32>(cursors, bucket, (cursor & ~MARK) + 1);
    if (sa !== 0) set<i32>(sa, cursor & ~MARK, position | (cursor & MARK));
  }
}

/** Refines the groups that start from slot `from` to before `to`, and returns where the next does. */
function refineBatch<T>(text: usize, n: i32, sa: usize, from: i32, to: i32, depth: i32): i32 {
  let fetched = 0;
  for (let i = from; i < to; i++) fetched ^= get<T>(text, (get<i32>(sa, i) & ~MARK) + depth);
  keep(fetched);
  while (from < to) {
    const group = address<i32>(sa, from);
    const count = groupSize(group);
    if (count > 1) refine<T>(text, n, group, count, depth, DEEP >> alignof<T>());
    from += count;
  }
  return from;
}

/**
 * Splits a group that agrees in `depth` symbols. A part that agrees in `limit` stays, if that
 * covers its substring. Only parts of at most half are recursed on, which bounds the stack.
 */
function refine<T>(text: usize, n: i32, group: usize, count: i32, depth: i32, limit: i32): void {
  const reach = REACH >> alignof<T>();
  while (count > 1) {
    // A bounded look, since the last member may yet make it all in vain.
    const shared = sharedSymbols<T>(address<T>(text, depth), n - depth, group, count, reach);
    depth += shared;
    if (depth >= limit) {
      const first = load<i32>(group) & ~MARK;
      if (holdsSubstring<T>(address<T>(text, first), min(depth, n - first))) return;
      limit = 2 * depth;
      continue;
    }
    if (shared === reach) continue;
    if (count === 2) {
      orderPair<T>(address<T>(text, depth), address<T>(text, n), group);
      return;
    }
    sortByKey<T>(group, count, address<T>(text, depth), address<T>(text, n));
    depth += 4 >> alignof<T>();
    const end = address<i32>(group, count);
    const half = count >> 1;
    count = 0;
    for (let part = nextTie(group, end); part < end;) {
      const size = groupSize(part);
      if (size > half) {
        group = part;
        count = size;
      } else {
        refine<T>(text, n, part, size, depth, limit);
      }
      part = nextTie(address<i32>(part, size), end);
    }
  }
}

/** Orders two suffixes, of which one ends or the two differ at the first of `symbols`. */
// @inline
function orderPair<T>(symbols: usize, end: usize, pair: usize): void {
  const first = load<i32>(pair) & ~MARK;
  const second = load<i32>(pair, 4);
  const a = address<T>(symbols, first);
  const b = address<T>(symbols, second);
  const isReversed = max(a, b) >= end ? b > a : load<T>(b) < load<T>(a);
  const swap = (first ^ second) & -i32(isReversed);
  store<i32>(pair, (first ^ swap) | MARK);
  store<i32>(pair, (second ^ swap) | MARK, 4);
}

/** The first group of two or more from `slot`, which starts a group; or `end` or more, if none. */
// @inline
function nextTie(slot: usize, end: usize): usize {
  if (ASC_FEATURE_SIMD) {
    for (let singles = 8; singles === 8 && slot < end; slot += singles << 2)
      singles = ctz(~eightMarks(slot + 4));
  } else {
    while (slot < end && load<i32>(slot, 4) < 0) slot += 4;
  }
  return slot;
}

/** How many symbols, up to `limit`, all of a group share. */
// @inline
function sharedSymbols<T>(text: usize, n: i32, group: usize, count: i32, limit: i32): i32 {
  const first = load<i32>(group) & ~MARK;
  let shared = sizeOf<T>(min(limit, n - first));
  for (let i = 1; i < count && shared > 0; i++) {
    const other = get<i32>(group, i);
    shared = min(shared, sizeOf<T>(n - other));
    shared = min(shared, commonBytes(address<T>(text, first), address<T>(text, other), shared));
  }
  return max(shared, 0) >> alignof<T>();
}

/** Whether these symbols fall and then rise, which shows where the next LMS position is. */
// @inline
function holdsSubstring<T>(symbols: usize, length: i32): bool {
  let i = 1;
  while (i < length && get<T>(symbols, i - 1) <= get<T>(symbols, i)) i++;
  while (i < length && get<T>(symbols, i - 1) >= get<T>(symbols, i)) i++;
  return i < length;
}
