/** DC3's second step: from the order of the samples to the order of the other positions. */
import { at, clear, get, sampleCountOf, set, thirdOf } from './layout';
import { countEveryThird, distribute, placeBuckets } from './radix';

/**
 * Turns the reduced text's suffix array, in `samples`, into positions of the text, and ranks them
 * from 1. Lists in `before` the position before each of 1, 4, 7…, and one number more.
 */
export function rankSamples(length: i32, samples: usize, ranks: usize, before: usize): void {
  const third = thirdOf(length);
  for (let i = 0, count = sampleCountOf(length); i < count; i++) {
    // Sorted samples fall in either part of the reduced text at random: a branch would be slow.
    const index = get(samples, i);
    const part = i32(index >= third);
    const block = index - (third & -part);
    set(samples, i, 3 * block + 1 + part);
    set(ranks, 2 * block + part, i + 1);
    store<i32>(before, 3 * block);
    before = at(before, 1 - part);
  }
}

/** Another position is a symbol and then a sample. `before` is in the samples' order: one pass is left. */
export function sortOthers(
  text: usize,
  length: i32,
  alphabetSize: i32,
  before: usize,
  others: usize,
  counts: usize,
): void {
  clear(counts, alphabetSize);
  countEveryThird(text, 0, length, counts);
  placeBuckets(counts, alphabetSize, others);
  distribute(text, before, thirdOf(length), counts);
}
