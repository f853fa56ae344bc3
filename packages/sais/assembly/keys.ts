/**
 * Sorts a group of positions by a key of four bytes. Each key is fetched once, in a loop that waits
 * for none of them, so the cache misses overlap; the sort itself has no branch to mispredict.
 *
 * A group is an array of `i32` items, which are the positions. A small group is copied to the
 * parallel arrays `ITEMS` and `KEYS`. A larger one becomes records of 8 bytes in the scratch memory,
 * and each pass of a radix sort moves them between two buffers:
 *
 *     | item, key | item, key | ... | a second buffer of the same size |
 */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';
import { address, get, MARK, set } from './arrays';

/** The two top bits of a 32-bit symbol are no part of its key. */
export const FLAGS: i32 = 3 << 30;

/** Up to this many, comparing every pair is faster than a radix sort. */
const FEW = ASC_FEATURE_SIMD ? 64 : 24;
const KEYS = memory.data(4 * 64, 16);
const ITEMS = memory.data(4 * 64, 16);
const PLACES = memory.data(4 * 64, 16);
const TAKEN = memory.data(4 * 64, 16);
/** For each value of a byte, a counter for each of the four bytes of a key. */
const DIGITS = memory.data(4 * 1024, 16);

let scratch: usize = 0;
let capacity = 0;

/** Gives `sortByKey` the memory between two addresses. With too little it is only slower. */
export function lendScratch(from: usize, to: usize): void {
  scratch = (from + 7) & ~7;
  capacity = ((to - scratch) as i32) >> 4;
}

/** The symbols in the four bytes at `at`, as an unsigned number. From `end` on they count as 0. */
// @inline
export function keyAt<T>(at: usize, end: usize): u32 {
  if (sizeof<T>() === 4) return at < end ? load<u32>(at) & ~FLAGS : 0;
  let bytes: u32 = 0;
  if (at + 4 <= end) bytes = loadUnaligned<u32>(at);
  else if (at < end) bytes = loadUnaligned<u32>(at) & ((1 << (((end - at) as u32) << 3)) - 1);
  return sizeof<T>() === 1 ? bswap<u32>(bytes) : rotl<u32>(bytes, 16);
}

/** Sorts `items`, indices into `symbols`, by their `keyAt`, and marks the first with each key. */
export function sortByKey<T>(items: usize, count: i32, symbols: usize, end: usize): void {
  if (count <= FEW) {
    for (let i = 0; i < count; i++) {
      const item = get<i32>(items, i) & ~MARK;
      set<i32>(ITEMS, i, item);
      set<i32>(KEYS, i, keyAt<T>(address<T>(symbols, item), end) ^ MARK);
    }
    placeFew(items, count);
  } else if (count <= capacity) {
    for (let i = 0; i < count; i++) {
      const item = get<i32>(items, i) & ~MARK;
      store<i32>(address<u64>(scratch, i), item);
      store<u32>(address<u64>(scratch, i), keyAt<T>(address<T>(symbols, item), end), 4);
    }
    placeMany(items, count);
  } else {
    sortInHalves<T>(items, count, symbols, end);
  }
}

/** The items with one of `KEYS` start at the number of smaller keys. */
// @inline
function placeFew(items: usize, count: i32): void {
  const size = (count << 2) as usize;
  if (ASC_FEATURE_SIMD) {
    for (let i: usize = 0; i < size; i += 32) {
      const lowKeys = v128.load(i, KEYS);
      const highKeys = v128.load(i, KEYS + 16);
      let low = i32x4.splat(0);
      let high = low;
      v128.store(i, low, TAKEN);
      v128.store(i, low, TAKEN + 16);
      for (let j: usize = 0; j < size; j += 4) {
        const other = v128.load32_splat(j, KEYS);
        low = i32x4.sub(low, i32x4.gt_s(lowKeys, other));
        high = i32x4.sub(high, i32x4.gt_s(highKeys, other));
      }
      v128.store(i, low, PLACES);
      v128.store(i, high, PLACES + 16);
    }
  } else {
    for (let i: usize = 0; i < size; i += 4) {
      let smaller = 0;
      for (let j: usize = 0; j < size; j += 4)
        smaller += i32(load<i32>(j, KEYS) < load<i32>(i, KEYS));
      store<i32>(i, smaller, PLACES);
      store<i32>(i, 0, TAKEN);
    }
  }
  for (let i: usize = 0; i < size; i += 4) {
    const place = load<i32>(i, PLACES);
    const taken = load<i32>(place << 2, TAKEN);
    store<i32>(place << 2, taken + 1, TAKEN);
    set<i32>(items, place + taken, load<i32>(i, ITEMS) | ((taken - 1) & MARK));
  }
}

/** A radix sort, lowest byte first, of the records in `scratch`: an item, then its key. */
function placeMany(items: usize, count: i32): void {
  const size = (count << 3) as usize;
  let from = scratch;
  let to = scratch + size;
  memory.fill(DIGITS, 0, 4 * 1024);
  const firstKey = load<u32>(from, 4);
  let varying: u32 = 0;
  for (let at = from; at < to; at += 8) {
    const key = load<u32>(at, 4);
    varying |= key ^ firstKey;
    takeOffset(DIGITS, key & 0xff);
    takeOffset(DIGITS + 4, (key >> 8) & 0xff);
    takeOffset(DIGITS + 8, (key >> 16) & 0xff);
    takeOffset(DIGITS + 12, key >> 24);
  }
  countsToOffsets();
  for (let digit: usize = 0; digit < 4; digit++) {
    const cursors = DIGITS + (digit << 2);
    if (((varying >> ((digit as u32) << 3)) & 0xff) === 0) continue;
    let at = from;
    for (const last = from + (size & ~15); at < last; at += 16) {
      const first = takeOffset(cursors, load<u8>(at + digit, 4));
      const second = takeOffset(cursors, load<u8>(at + digit, 12));
      store<u64>(to + first, load<u64>(at));
      store<u64>(to + second, load<u64>(at, 8));
    }
    if (count & 1) store<u64>(to + takeOffset(cursors, load<u8>(at + digit, 4)), load<u64>(at));
    const emptied = from;
    from = to;
    to = emptied;
  }
  for (let i = 0, previous = ~load<i32>(from, 4); i < count; i++, from += 8) {
    const key = load<i32>(from, 4);
    set<i32>(items, i, load<i32>(from) | (i32(key !== previous) << 31));
    previous = key;
  }
}

/** Moves the counter of `byte` on by a record, and returns where it was. */
// @inline
function takeOffset(cursors: usize, byte: i32): usize {
  const cursor = cursors + (byte << 4);
  const offset = load<u32>(cursor);
  store<u32>(cursor, offset + 8);
  return offset;
}

/** Replaces each of `DIGITS` with the sum of those for smaller bytes. */
// @inline
function countsToOffsets(): void {
  if (ASC_FEATURE_SIMD) {
    for (let row: usize = 0, sums = i32x4.splat(0); row < 4096; row += 32) {
      const next = i32x4.add(sums, v128.load(row, DIGITS));
      v128.store(row, sums, DIGITS);
      sums = i32x4.add(next, v128.load(row, DIGITS + 16));
      v128.store(row, next, DIGITS + 16);
    }
  } else {
    for (let column = DIGITS; column < DIGITS + 16; column += 4) {
      for (let counter = column, sum = 0; counter < DIGITS + 4096; counter += 16) {
        const count = load<i32>(counter);
        store<i32>(counter, sum);
        sum += count;
      }
    }
  }
}

/** Splits in place a group that outgrows the scratch. Halving the range of keys bounds the depth. */
function sortInHalves<T>(items: usize, count: i32, symbols: usize, end: usize): void {
  store<i32>(items, load<i32>(items) & ~MARK);
  let least = u32.MAX_VALUE;
  let most: u32 = 0;
  for (let i = 0; i < count; i++) {
    const key = keyAt<T>(address<T>(symbols, get<i32>(items, i)), end);
    least = min(least, key);
    most = max(most, key);
  }
  if (least === most) {
    store<i32>(items, load<i32>(items) | MARK);
    return;
  }
  const middle = least + ((most - least) >> 1);
  let low = 0;
  for (let i = 0; i < count; i++) {
    const item = get<i32>(items, i);
    set<i32>(items, i, get<i32>(items, low));
    set<i32>(items, low, item);
    low += i32(keyAt<T>(address<T>(symbols, item), end) <= middle);
  }
  sortByKey<T>(items, low, symbols, end);
  sortByKey<T>(address<i32>(items, low), count - low, symbols, end);
}
