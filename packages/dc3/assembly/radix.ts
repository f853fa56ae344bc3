/** The parts of a stable counting sort of positions by one symbol: one pass of a radix sort. */
import { at, clear, get, set } from './layout';

/** Adds to `counts` the symbols at `first`, `first + 3`… below `end`. Reads the text in order. */
export function countEveryThird(text: usize, first: i32, end: i32, counts: usize): void {
  for (let position = first; position < end; position += 3) tally(counts, get(text, position));
}

/** Sets `counts` to those of the symbols at the `count` positions of `list`. */
export function countListed(
  text: usize,
  list: usize,
  count: i32,
  alphabetSize: i32,
  counts: usize,
): void {
  clear(counts, alphabetSize);
  for (let i = 0; i < count; i++) tally(counts, get(text, get(list, i)));
}

// @inline
function tally(counts: usize, symbol: i32): void {
  set(counts, symbol, get(counts, symbol) + 1);
}

/** Turns the count of each symbol into the address where its bucket starts in `to`. */
export function placeBuckets(counts: usize, alphabetSize: i32, to: usize): void {
  for (let symbol = 0; symbol < alphabetSize; symbol++) {
    const count = get(counts, symbol);
    set(counts, symbol, <i32>to);
    to = at(to, count);
  }
}

/** Moves `count` positions into the buckets of their symbols. */
export function distribute(text: usize, from: usize, count: i32, buckets: usize): void {
  for (const end = at(from, count); from < end; from += 4) {
    const position = load<i32>(from);
    const bucket = at(buckets, get(text, position));
    const to = load<usize>(bucket);
    store<usize>(bucket, to + 4);
    store<i32>(to, position);
  }
}
