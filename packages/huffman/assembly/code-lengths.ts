/**
 * Optimal code lengths within a limit: Huffman's by two queues, and where those are too long,
 * package-merge (Larmore and Hirschberg, 1990). The ties are broken as in src/codes/lengths.ts.
 */
import { postIncrement, setU32, u32At } from './u32-array';

/** The largest alphabet. */
export const MAX_SYMBOLS = 288;
/** The highest limit on lengths. */
export const MAX_LENGTH_LIMIT = 24;

const LIST_SIZE = (MAX_SYMBOLS + 2) * 4;
const LEVEL_SIZE = 2 * MAX_SYMBOLS;
/** Ends a queue: heavier than any node. */
const NEVER: u32 = 0x7fffffff;
const DIGIT_BITS = 6;
const DIGIT_VALUES = 1 << DIGIT_BITS;

const SYMBOLS = memory.data(LIST_SIZE, 4);
const SPARE_SYMBOLS = memory.data(LIST_SIZE, 4);
const BUCKETS = memory.data(DIGIT_VALUES * 4, 4);
/** The weights of the leaves and of the merged nodes or packages, both rising. */
const LEAVES = memory.data(LIST_SIZE, 4);
const MERGED = memory.data(LIST_SIZE, 4);
const NEXT_MERGED = memory.data(LIST_SIZE, 4);
/** For each level, and each number of pairs taken from its start, how many leaves they hold. */
const LEAVES_TAKEN = memory.data(MAX_LENGTH_LIMIT * LEVEL_SIZE, 2);
/** For each depth from 0, how many leaves lie deeper. They are always the lightest. */
const DEEPER = memory.data((MAX_LENGTH_LIMIT + 1) * 4, 4);

/**
 * Writes a length (u8) to `lengths` for each of the `symbolCount` u32 at `counts`: 0 for a count of
 * 0, and 1 for a lone symbol. Returns how many symbols are used, which must be at most
 * 2^`maxLength`. The counts must sum to less than 2^26.
 */
export function buildCodeLengths(
  counts: usize,
  symbolCount: i32,
  maxLength: i32,
  lengths: usize,
): i32 {
  memory.fill(lengths, 0, symbolCount);
  let used = 0;
  let countBits: u32 = 0;
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    const count = u32At(counts, symbol);
    setU32(SYMBOLS, used, symbol);
    used += i32(count !== 0);
    countBits |= count;
  }
  if (used === 1) store<u8>(lengths + u32At(SYMBOLS, 0), 1);
  if (used < 2) return used;

  const sorted = sortByCount(counts, used, countBits);
  for (let leaf = 0; leaf < used; leaf++) setU32(LEAVES, leaf, u32At(counts, u32At(sorted, leaf)));
  endQueue(LEAVES, used);
  mergeTwoQueues(used);
  if (!measureDepths(used, maxLength, 0)) {
    packageMerge(used, maxLength);
    measureDepths(used, maxLength, LEVEL_SIZE);
  }
  for (let leaf = used - 1, length = 1; leaf >= 0; leaf--) {
    while (i32(u32At(DEEPER, length)) > leaf) length++;
    store<u8>(lengths + u32At(sorted, leaf), length);
  }
  return used;
}

/** A stable radix sort of `SYMBOLS`, in as many passes as `countBits` needs. Returns the list. */
function sortByCount(counts: usize, used: i32, countBits: u32): usize {
  let from = SYMBOLS;
  let to = SPARE_SYMBOLS;
  for (let shift = 0; countBits >> shift !== 0; shift += DIGIT_BITS) {
    memory.fill(BUCKETS, 0, DIGIT_VALUES * 4);
    for (let i = 0; i < used; i++) postIncrement(BUCKETS, digitOf(counts, u32At(from, i), shift));
    for (let digit = 0, start = 0; start < used; digit++) {
      const size = u32At(BUCKETS, digit);
      setU32(BUCKETS, digit, start);
      start += size;
    }
    for (let i = 0; i < used; i++) {
      const symbol = u32At(from, i);
      setU32(to, postIncrement(BUCKETS, digitOf(counts, symbol, shift)), symbol);
    }
    const spare = from;
    from = to;
    to = spare;
  }
  return from;
}

// @inline
function digitOf(counts: usize, symbol: i32, shift: i32): i32 {
  return (u32At(counts, symbol) >> shift) & (DIGIT_VALUES - 1);
}

/** How many leaves the first `pairs` pairs of a level hold. */
// @inline
function leavesIn(level: usize, pairs: i32): i32 {
  return load<u16>(level + 2 * pairs);
}

// @inline
function endQueue(queue: usize, length: i32): void {
  setU32(queue, length, NEVER);
  setU32(queue, length + 1, NEVER);
}

/** Huffman's merges. They fill one level of `LEAVES_TAKEN`, which serves for every depth. */
function mergeTwoQueues(used: i32): void {
  let leaf = 0;
  let merged = 0;
  for (let pair = 0; pair < used - 1; pair++) {
    endQueue(MERGED, pair);
    const leaf0 = u32At(LEAVES, leaf);
    const leaf1 = u32At(LEAVES, leaf + 1);
    const merged0 = u32At(MERGED, merged);
    const merged1 = u32At(MERGED, merged + 1);
    // The two lightest of the four heads, found at once and with no branch to mispredict.
    const leaves = i32(leaf0 < merged1) + i32(leaf1 < merged0);
    setU32(MERGED, pair, min(leaf0, merged1) + min(leaf1, merged0));
    leaf += leaves;
    merged += 2 - leaves;
    store<u16>(LEAVES_TAKEN + 2 * (pair + 1), leaf);
  }
}

/**
 * Each level merges the leaves with the pairs ("packages") of the level below it, and pairs the
 * result up for the level above. Level 0 is the top. The light end of the lists soon stops changing
 * from level to level, so pairs made only of `settled` packages are copied, not merged again.
 */
function packageMerge(used: i32, maxLength: i32): void {
  let packages = MERGED;
  let nextPackages = NEXT_MERGED;
  let packageCount = 0;
  let settled = 0;
  let copied = 0;
  for (let level = maxLength - 1; level >= 0; level--) {
    endQueue(packages, packageCount);
    const taken = LEAVES_TAKEN + level * LEVEL_SIZE;
    const takenBelow = taken + LEVEL_SIZE;
    while (copied < packageCount && 2 * copied - leavesIn(takenBelow, copied) + 2 <= settled)
      copied++;
    memory.copy(nextPackages, packages, 4 * copied);
    memory.copy(taken + 2, takenBelow + 2, 2 * copied);

    packageCount = (used + packageCount) >> 1;
    let leaf = leavesIn(taken, copied);
    let packaged = 2 * copied - leaf;
    for (let pair = copied; pair < packageCount; pair++) {
      const leaf0 = u32At(LEAVES, leaf);
      const leaf1 = u32At(LEAVES, leaf + 1);
      const package0 = u32At(packages, packaged);
      const package1 = u32At(packages, packaged + 1);
      const leaves = i32(leaf0 <= package1) + i32(leaf1 <= package0);
      setU32(nextPackages, pair, min(leaf0, package1) + min(leaf1, package0));
      leaf += leaves;
      packaged += 2 - leaves;
      store<u16>(taken + 2 * (pair + 1), leaf);
    }
    while (settled < packageCount && u32At(nextPackages, settled) === u32At(packages, settled)) {
      settled++;
    }
    const spare = packages;
    packages = nextPackages;
    nextPackages = spare;
  }
}

/**
 * Fills `DEEPER` from the top down: what is taken at one depth and is no leaf is a pair taken at the
 * next. Levels lie `levelStride` apart. Returns whether no leaf is deeper than `maxLength`.
 */
function measureDepths(used: i32, maxLength: i32, levelStride: i32): bool {
  let pairs = used - 1;
  for (let depth = 0; depth < maxLength; depth++) {
    const leaves = leavesIn(LEAVES_TAKEN + depth * levelStride, pairs);
    setU32(DEEPER, depth, leaves);
    pairs = 2 * pairs - leaves;
  }
  setU32(DEEPER, maxLength, 0);
  return pairs === 0;
}
