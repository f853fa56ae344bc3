/**
 * The kernel behind `suffixArray`. The caller lays out the memory, and sort.ts divides `work`:
 *
 *     | text: n symbols | padding | work: the suffix array of n `i32` slots, then spare room |
 */
import { sortSuffixes } from './sort';

export { workBytes } from './sort';

/** Sorts the suffixes of `n` symbols below `k`, each `width` bytes wide, into the start of `work`. */
export function sort(text: usize, width: i32, n: i32, k: i32, work: usize): void {
  if (width === 1) sortSuffixes<u8>(text, n, k, work);
  else if (width === 2) sortSuffixes<u16>(text, n, k, work);
  else sortSuffixes<i32>(text, n, k, work);
}
