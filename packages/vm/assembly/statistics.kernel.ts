/**
 * Counts a message's bytes, and which of them share a context, for src/generate. See docs/generate.md.
 *
 * Layout of a *survey*, which is all zeros between messages. A context is two classes:
 *
 *   | for each context and class, a count, i32 | for each of those, a bit that is set unless it is 0 |
 */

/** Bytes fall into this many classes. */
const CLASSES = 64;
const CONTEXTS = CLASSES * CLASSES;
const PRESENT = 4 * CONTEXTS * CLASSES;

/** The classes in one context, and their counts. */
const FOUND = memory.data(CLASSES, 16);
const FOUND_COUNTS = memory.data(8 * CLASSES, 16);

/** Adds to four tables of 256 counts, i32, in turn, so that an increment seldom waits for another. */
export function countBytes(from: usize, to: usize, tables: usize): void {
  for (; from + 4 <= to; from += 4) {
    increment(tables, load<u8>(from, 0));
    increment(tables + 1024, load<u8>(from, 1));
    increment(tables + 2048, load<u8>(from, 2));
    increment(tables + 3072, load<u8>(from, 3));
  }
  for (; from < to; from++) increment(tables, load<u8>(from));
}

// @inline
function increment(counts: usize, index: i32): void {
  store<i32>(counts + (index << 2), load<i32>(counts + (index << 2)) + 1);
}

/** Adds the bytes from `from` up to `to`, whose contexts are at offsets `first` and `second`. */
export function countByContext(
  survey: usize,
  classes: usize,
  from: usize,
  to: usize,
  first: i32,
  second: i32,
): void {
  for (; from < to; from++) {
    const context = (classAt(classes, from + first) << 6) | classAt(classes, from + second);
    const cell = (context << 6) | classAt(classes, from);
    increment(survey, cell);
    const bits = survey + ((cell >> 5) << 2);
    store<i32>(bits, load<i32>(bits, PRESENT) | (1 << cell), PRESENT);
  }
}

// @inline
function classAt(classes: usize, at: usize): i32 {
  return load<u8>(classes + load<u8>(at));
}

/**
 * Writes `CLASSES` + 1 rows of `CLASSES` f64 to `sums`, and clears the survey. Row x, column y, for x
 * up to y, is the sum over contexts of count(x) × count(y) / count(context). The last row has each
 * class's count.
 */
export function sumMeetings(survey: usize, sums: usize): void {
  memory.fill(sums, 0, 8 * (CONTEXTS + CLASSES));
  for (let context = 0; context < CONTEXTS; context++) {
    const bits = survey + PRESENT + (context << 3);
    if ((load<i32>(bits) | load<i32>(bits, 4)) === 0) continue;
    sumContext(survey + context * 4 * CLASSES, bits, sums);
  }
}

function sumContext(counts: usize, present: usize, sums: usize): void {
  let length = 0;
  let total: f64 = 0;
  for (let half = 0; half < 2; half++, present += 4) {
    for (let bits = load<i32>(present); bits !== 0; bits &= bits - 1) {
      const x = 32 * half + ctz(bits);
      const count = load<i32>(counts + (x << 2)) as f64;
      store<i32>(counts + (x << 2), 0);
      store<u8>(length, x, FOUND);
      store<f64>(length++ << 3, count, FOUND_COUNTS);
      total += count;
    }
    store<i32>(present, 0);
  }
  for (let i = 0; i < length; i++) {
    const x = load<u8>(i, FOUND) as i32;
    const count = load<f64>(i << 3, FOUND_COUNTS);
    const share = count / total;
    add(sums, CONTEXTS + x, count);
    for (let j = i; j < length; j++) {
      add(sums, x * CLASSES + load<u8>(j, FOUND), share * load<f64>(j << 3, FOUND_COUNTS));
    }
  }
}

// @inline
function add(sums: usize, index: i32, value: f64): void {
  store<f64>(sums + (index << 3), load<f64>(sums + (index << 3)) + value);
}
