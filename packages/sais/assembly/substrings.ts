/** Sorts the LMS substrings by induction, and finds which of them are equal. */
import { rewindToEnds, takeLast } from './buckets';
import { BLOCK, ENTRIES, filter } from './filter';
import { induce, Leave } from './induce';
import { CHUNK, findLms, FOUND, lastChunk } from './lms';
import { address, get, MARK, sameBytes, set, sizeOf } from './words';

const COMPARE_CHUNK = 4096;

/** Puts the LMS positions at the start of `sa` in the order of their substrings, and counts them. */
export function sortSubstrings<T>(text: usize, n: i32, k: i32, sa: usize, buckets: usize): i32 {
  memory.fill(sa, 0, n << 2);
  rewindToEnds(buckets, k);
  let m = 0;
  for (let from = lastChunk(n); from >= 0; from -= CHUNK) {
    const count = findLms<T>(text, n, from);
    for (let i = 0; i < count; i++) {
      const position = get<i32>(FOUND, i);
      store<i32>(takeLast(buckets, get<T>(text, position)), position);
    }
    m += count;
  }
  if (m === 0) return 0;
  induce<T>(text, n, k, sa, buckets, Leave.LmsOnly);
  keepPositive(sa, n, m);
  return m;
}

/** Moves the positive entries, of which there are `m`, to the start. */
function keepPositive(sa: usize, n: i32, m: i32): void {
  let from = sa;
  let to = sa;
  if (ASC_FEATURE_SIMD) {
    for (; from + BLOCK <= address<i32>(sa, n); from += BLOCK) {
      const size = filter(from, true);
      memory.copy(to, ENTRIES, size);
      to += size;
    }
  }
  for (const end = address<i32>(sa, m); to < end; from += 4) {
    const entry = load<i32>(from);
    store<i32>(to, entry);
    to += i32(entry > 0) << 2;
  }
}

/**
 * Turns `m` sorted LMS positions into groups: each entry becomes the number of its position in text
 * order, with `MARK` if its substring differs from the one before. Returns the number of groups.
 */
export function groupSubstrings<T>(text: usize, n: i32, sa: usize, m: i32): i32 {
  // LMS positions are never neighbours, so half a position is a key, and this table fits in `sa`.
  const table = address<i32>(sa, m);
  for (let from = lastChunk(n); from >= 0; from -= CHUNK) {
    for (let i = findLms<T>(text, n, from) - 1; i >= 0; i--) {
      const position = get<i32>(FOUND, i);
      set<i32>(table, position >> 1, get<i32>(FOUND, i + 1) - position);
    }
  }

  let groups = 0;
  previousSpan = 0;
  for (let from = 0; from < m; from += COMPARE_CHUNK) {
    groups += compareNeighbours<T>(text, sa, table, from, min(m, from + COMPARE_CHUNK));
  }

  for (let from = lastChunk(n); from >= 0; from -= CHUNK) {
    for (let i = findLms<T>(text, n, from) - 1; i >= 0; i--) {
      const rank = get<i32>(table, get<i32>(FOUND, i) >> 1);
      set<i32>(sa, rank & ~MARK, --m | (rank & MARK));
    }
  }
  return groups;
}

let previousSpan = 0;

/** Replaces each substring's span in `table` with its rank and mark, and counts the marks. */
function compareNeighbours<T>(text: usize, sa: usize, table: usize, from: i32, to: i32): i32 {
  let marks = 0;
  let lastSpan = previousSpan;
  let last = address<T>(text, get<i32>(sa, max(from - 1, 0)));
  for (let rank = from; rank < to; rank++) {
    const position = get<i32>(sa, rank);
    const span = get<i32>(table, position >> 1);
    const current = address<T>(text, position);
    const sameSpan = i32(span === lastSpan);
    const size = sizeOf<T>(span + 1) & -sameSpan;
    const differs = (sameSpan & i32(sameBytes(current, last, size))) ^ 1;
    set<i32>(table, position >> 1, rank | (differs << 31));
    marks += differs;
    last = current;
    lastSpan = span;
  }
  previousSpan = lastSpan;
  return marks;
}
