/**
 * The suffixes that begin with one symbol form its bucket in the suffix array.
 *
 * For `k` symbols, `buckets` points to 2k + 1 addresses in the suffix array, of 4 bytes each:
 *
 *     | k cursors | k bucket starts | the end of the last bucket |
 */
import { address, get, inChunks, set } from './arrays';

const TALLIES = memory.data(4 * 1024, 16);

/** The size of `buckets` in bytes. */
// @inline
export function bucketBytes(k: i32): usize {
  return ((k as usize) << 3) + 4;
}

/** Where the bucket of `symbol` starts. */
// @inline
export function bucketStart(buckets: usize, k: i32, symbol: i32): usize {
  return get<i32>(buckets, k + symbol);
}

/** Counts the symbols, and lays their buckets out from `sa`. */
export function measureBuckets<T>(text: usize, n: i32, k: i32, sa: usize, buckets: usize): void {
  const starts = address<i32>(buckets, k);
  memory.fill(starts, 0, (k + 1) << 2);
  let i = 0;
  if (sizeof<T>() === 1 && n >= 4096) {
    i = n & -4;
    tallyBytes(text, i, k, starts);
  }
  const end = address<T>(text, n);
  inChunks(address<T>(text, i), end, starts, 0, (at: usize, to: usize, counts: usize) => {
    for (; at < to; at += sizeof<T>()) increment(address<i32>(counts, get<T>(at, 0)));
  });
  for (let symbol = 0; symbol <= k; symbol++) {
    const count = get<i32>(starts, symbol);
    set<i32>(starts, symbol, sa as i32);
    sa = address<i32>(sa, count);
  }
}

/** Uses four tables in turn, so that in a run no increment waits for the one before. */
function tallyBytes(text: usize, n: i32, k: i32, counts: usize): void {
  memory.fill(TALLIES, 0, 4 * 1024);
  inChunks(text, text + n, 0, 0, (from: usize, to: usize) => {
    for (; from < to; from += 4) {
      tally(load<u8>(from, 0), 0);
      tally(load<u8>(from, 1), 1);
      tally(load<u8>(from, 2), 2);
      tally(load<u8>(from, 3), 3);
    }
  });
  for (let symbol = 0; symbol < k; symbol++) {
    let count = 0;
    for (let table = 0; table < 4; table++) count += get<i32>(TALLIES, (table << 8) + symbol);
    set<i32>(counts, symbol, count);
  }
}

// @inline
function tally(byte: i32, table: i32): void {
  increment(address<i32>(TALLIES + (table << 10), byte));
}

// @inline
function increment(counter: usize): void {
  store<i32>(counter, load<i32>(counter) + 1);
}

/** Points each cursor at the first slot of its bucket. */
// @inline
export function rewindToStarts(buckets: usize, k: i32): void {
  memory.copy(buckets, address<i32>(buckets, k), k << 2);
}

/** Points each cursor just past the last slot of its bucket. */
// @inline
export function rewindToEnds(buckets: usize, k: i32): void {
  memory.copy(buckets, address<i32>(buckets, k + 1), k << 2);
}

/** Takes the first free slot of a bucket that fills from its start. */
// @inline
export function takeFirst(buckets: usize, symbol: i32): usize {
  const cursor = address<i32>(buckets, symbol);
  const slot = load<u32>(cursor);
  store<u32>(cursor, slot + 4);
  return slot;
}

/** Takes the last free slot of a bucket that fills from its end. */
// @inline
export function takeLast(buckets: usize, symbol: i32): usize {
  const cursor = address<i32>(buckets, symbol);
  const slot = load<u32>(cursor) - 4;
  store<u32>(cursor, slot);
  return slot;
}
