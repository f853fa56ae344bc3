/**
 * How one level of DC3 lies in memory. Every array is of 32-bit numbers. A text holds symbols from 1
 * to `alphabetSize - 1`, then three zeros, so that any triple can be read without a check.
 *
 * The samples are the positions not divisible by 3. If the length leaves a remainder of 1, the
 * position just past the end is one too. The triples at 1, 4, 7… then always end in a zero, so no
 * comparison of the reduced text runs on into those at 2, 5, 8…
 */

// @inline
export function at(array: usize, index: i32): usize {
  return array + ((<usize>index) << 2);
}

// @inline
export function get(array: usize, index: i32): i32 {
  return load<i32>(at(array, index));
}

// @inline
export function set(array: usize, index: i32, value: i32): void {
  store<i32>(at(array, index), value);
}

// @inline
export function clear(array: usize, count: i32): void {
  memory.fill(array, 0, (<usize>count) << 2);
}

/** Unsigned, which spares the correction of a signed division. */
// @inline
export function blockOf(position: i32): i32 {
  return <i32>(<u32>position / 3);
}

/** The number of positions divisible by 3, and also of samples with a remainder of 1. */
// @inline
export function thirdOf(length: i32): i32 {
  return blockOf(length + 2);
}

// @inline
export function sampleCountOf(length: i32): i32 {
  return thirdOf(length) + blockOf(length);
}

/** Where a sample's name stands in the reduced text: those of 1, 4, 7…, then of 2, 5, 8… */
// @inline
export function reducedIndex(position: i32, third: i32): i32 {
  const block = blockOf(position);
  return block + (position - 3 * block - 1) * third;
}

/** Where a sample's rank is kept: in text order, so that neighbours share a cache line. */
// @inline
export function rankIndex(position: i32): i32 {
  return position - blockOf(position) - 1;
}
