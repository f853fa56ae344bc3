/**
 * Sorts a reduced text by prefix doubling (Larsson and Sadakane, 2007). That beats another level of
 * induction when most symbols are distinct, and needs no room for buckets.
 *
 * `order` lists the positions in groups that agree in at least `depth` symbols, with `MARK` on the
 * first of each. `ranks` holds, for each position, where its group starts, and a flag while it is
 * tied. The last symbol is unique, so a tied position plus `depth` is always within the text.
 */
import { address, get, MARK, set } from './words';

/** Rounds use these flags in turn, so that a group is split once a round. */
const TIED_NOW: i32 = 1 << 30;
const TIED_FLAGS: i32 = 3 << 30;

const SMALL_GROUP = 16;
const KEYS = memory.data(4 * (SMALL_GROUP + 1), 4);

/**
 * Splits groups until none is left, and returns true with the suffix array in `order`. If `mayStop`,
 * returns false once the work exceeds a few visits to each position, and leaves finer groups.
 */
export function sortByDoubling(order: usize, m: i32, ranks: usize, mayStop: bool): bool {
  set<i32>(order, m, MARK);
  let flag = TIED_NOW;
  let tied = assignRanks(order, 0, m, ranks, flag);
  let budget = 2 * m;
  for (let depth = 1; tied > 0; depth <<= 1) {
    if (mayStop) {
      budget -= tied + (m >> 4);
      if (budget < 0) return false;
    }
    tied = 0;
    // From the end of the text, so that a split can use the one just made: a long repeat then
    // comes apart in one round.
    for (let position = m - 1; position >= 0; position--) {
      const rank = get<i32>(ranks, position);
      if (rank & flag)
        tied += splitGroup(order, rank & ~TIED_FLAGS, ranks, depth, flag ^ TIED_FLAGS);
    }
    flag ^= TIED_FLAGS;
  }
  for (let i = 0; i < m; i++) set<i32>(order, i, get<i32>(order, i) & ~MARK);
  return true;
}

/** Sets the ranks of the groups between two slots, and counts the positions that are tied. */
// @inline
function assignRanks(order: usize, from: i32, to: i32, ranks: usize, flag: i32): i32 {
  let tied = 0;
  let start = from;
  for (let i = from; i < to; i++) {
    const entry = get<i32>(order, i);
    start += (i - start) & (entry >> 31);
    const isTied = ~(entry & get<i32>(order, i + 1)) >> 31;
    set<i32>(ranks, entry & ~MARK, start | (flag & isTied));
    tied -= isTied;
  }
  return tied;
}

/** Orders a group by the ranks `depth` further on. Returns how many positions are still tied. */
function splitGroup(order: usize, start: i32, ranks: usize, depth: i32, flag: i32): i32 {
  const keys = address<i32>(ranks, depth);
  const first = get<i32>(order, start) & ~MARK;
  if (get<i32>(order, start + 2) < 0) {
    // A pair, the usual case, is ordered with no branch.
    const second = get<i32>(order, start + 1);
    const difference = keyOf(keys, second) - keyOf(keys, first);
    const swap = (first ^ second) & (difference >> 31);
    const apart = (difference | -difference) >> 31;
    set<i32>(order, start, (first ^ swap) | MARK);
    set<i32>(order, start + 1, (second ^ swap) | (apart & MARK));
    set<i32>(ranks, first ^ swap, start | (flag & ~apart));
    set<i32>(ranks, second ^ swap, (start - apart) | (flag & ~apart));
    return 2 & ~apart;
  }
  let end = start + 3;
  while (get<i32>(order, end) >= 0) end++;
  set<i32>(order, start, first);
  sortByKey(address<i32>(order, start), end - start, keys);
  return assignRanks(order, start, end, ranks, flag);
}

// @inline
function keyOf(keys: usize, position: i32): i32 {
  return get<i32>(keys, position) & ~TIED_FLAGS;
}

/** Sorts positions and marks the first with each key. Halving the range of keys bounds the depth. */
function sortByKey(items: usize, count: i32, keys: usize): void {
  if (count <= SMALL_GROUP) {
    sortFew(items, count, keys);
    return;
  }
  let least = i32.MAX_VALUE;
  let most = 0;
  for (let i = 0; i < count; i++) {
    const key = keyOf(keys, get<i32>(items, i));
    least = min(least, key);
    most = max(most, key);
  }
  if (least === most) {
    store<i32>(items, load<i32>(items) | MARK);
    return;
  }
  const middle = (least + most) >> 1;
  let low = 0;
  for (let i = 0; i < count; i++) {
    const item = get<i32>(items, i);
    set<i32>(items, i, get<i32>(items, low));
    set<i32>(items, low, item);
    low += i32(keyOf(keys, item) <= middle);
  }
  sortByKey(items, low, keys);
  sortByKey(address<i32>(items, low), count - low, keys);
}

// @inline
function sortFew(items: usize, count: i32, keys: usize): void {
  // The key of item i is in KEYS[i + 1], after one that is less than any.
  store<i32>(KEYS, -1);
  for (let i = 0; i < count; i++) {
    const item = get<i32>(items, i);
    const key = keyOf(keys, item);
    let at = i;
    for (; get<i32>(KEYS, at) > key; at--) {
      set<i32>(KEYS, at + 1, get<i32>(KEYS, at));
      set<i32>(items, at, get<i32>(items, at - 1));
    }
    set<i32>(KEYS, at + 1, key);
    set<i32>(items, at, item);
  }
  for (let i = 0; i < count; i++) {
    const rises = (get<i32>(KEYS, i) - get<i32>(KEYS, i + 1)) & MARK;
    set<i32>(items, i, get<i32>(items, i) | rises);
  }
}
