/**
 * Sorts a reduced text by prefix doubling (Larsson and Sadakane, 2007). That beats another level of
 * induction when most symbols are distinct, and needs no room for buckets.
 *
 *     | order: m entries, then a `MARK` | scratch for keys.ts | ranks: m 32-bit values |
 *
 * `order` lists the positions in groups that agree in at least `depth` symbols, with `MARK` on the
 * first of each. `ranks` holds, for each position, where its group starts, and a flag while it is
 * tied. The last symbol is unique, so a tied position plus `depth` is always within the text.
 */
import { BLOCK, ENTRIES, filter, SLOTS } from './filter';
import { FLAGS, lendScratch, sortByKey } from './keys';
import { address, get, groupSize, keep, MARK, set } from './arrays';

/** The flag of a tied rank is `MARK`, with this bit in every other round: a group splits once in each. */
const ODD_ROUND: i32 = 1 << 30;

/**
 * Splits groups until none is left, and returns true with the suffix array in `order`. If `mayStop`,
 * returns false once the work exceeds a few visits to each position, and leaves finer groups.
 */
export function sortByDoubling(order: usize, m: i32, ranks: usize, mayStop: bool): bool {
  set<i32>(order, m, MARK);
  lendScratch(address<i32>(order, m + 1), ranks);
  let flag = MARK;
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
    for (let to = address<i32>(ranks, m); to > ranks; to -= min(BLOCK, to - ranks))
      tied += splitBlock(order, ranks, to - min(BLOCK, to - ranks), to, depth, flag);
    flag ^= ODD_ROUND;
  }
  for (let i = 0; i < m; i++) set<i32>(order, i, get<i32>(order, i) & ~MARK);
  return true;
}

/** Splits the groups of the ranks between two addresses that have `flag`, and counts what stays tied. */
function splitBlock(
  order: usize,
  ranks: usize,
  from: usize,
  to: usize,
  depth: i32,
  flag: i32,
): i32 {
  let tied = 0;
  if (ASC_FEATURE_SIMD) {
    if (to - from === BLOCK) {
      const size = filter(from, to, false);
      prefetchGroups(order, address<i32>(ranks, depth), size, flag);
      for (let i = size; i > 0; i -= 4) {
        const rank = load<i32>(load<u32>(i - 4, SLOTS));
        if ((rank & FLAGS) === flag)
          tied += splitGroup(order, rank & ~FLAGS, ranks, depth, flag ^ ODD_ROUND);
      }
      return tied;
    }
  }
  for (; to > from; to -= 4) {
    const rank = load<i32>(to - 4);
    if ((rank & FLAGS) === flag)
      tied += splitGroup(order, rank & ~FLAGS, ranks, depth, flag ^ ODD_ROUND);
  }
  return tied;
}

/** Fetches the groups of `ENTRIES` that have `flag`, then their first keys, so that the misses overlap. */
// @inline
function prefetchGroups(order: usize, keys: usize, size: usize, flag: i32): void {
  let due: usize = 0;
  for (let i: usize = 0; i < size; i += 4) {
    const rank = load<i32>(i, ENTRIES);
    store<u32>(due, address<i32>(order, rank & ~FLAGS), ENTRIES);
    due += i32((rank & FLAGS) === flag) << 2;
  }
  let fetched = 0;
  for (let i: usize = 0; i < due; i += 4) fetched ^= load<i32>(load<u32>(i, ENTRIES));
  for (let i: usize = 0; i < due; i += 4) {
    const group = load<u32>(i, ENTRIES);
    fetched ^= get<i32>(keys, load<i32>(group) & ~MARK) ^ get<i32>(keys, load<i32>(group, 4));
  }
  keep(fetched);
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
  const end = start + groupSize(address<i32>(order, start));
  sortByKey<i32>(address<i32>(order, start), end - start, keys, usize.MAX_VALUE);
  return assignRanks(order, start, end, ranks, flag);
}

// @inline
function keyOf(keys: usize, position: i32): i32 {
  return get<i32>(keys, position) & ~FLAGS;
}
