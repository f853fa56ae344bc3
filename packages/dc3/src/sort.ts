/**
 * The recursion of DC3, the skew algorithm of Kärkkäinen and Sanders, "Simple Linear Work Suffix
 * Array Construction" (2003). A level takes linear time, and recurses on two thirds of its length.
 * The steps are in assembly/, where layout.ts describes the arrays; here they are addresses.
 */
import type { KernelInstance } from '@dopql/internal';
import type { Exports } from './generated/dc3.js';

/** The bytes of one element of any array. */
export const WORD = 4;
/** The bytes of the three zeros after a text. */
export const PADDING = 3 * WORD;

/** Invariant: `text` holds `length` symbols from 1 to `alphabetSize - 1`, then the padding. */
export interface Level {
  text: number;
  length: number;
  alphabetSize: number;
}

/** The bytes of `stack` that {@link sortSuffixes} needs: about ten for each symbol. */
export function stackBytes(length: number, alphabetSize: number): number {
  if (length < 2) return 0;
  const third = Math.ceil(length / 3);
  const count = third + Math.floor(length / 3);
  const own = WORD * Math.max(2 * third + 1 + alphabetSize, 2 * alphabetSize, length);
  // A reduced text with a repeated name has no more symbols, zero included, than positions.
  return WORD * count + PADDING + Math.max(own, stackBytes(count, count));
}

/**
 * Writes the suffix array of a text of two or more symbols to `order`. Each level keeps its reduced
 * text at the bottom of `stack`, and shares the rest with the levels below.
 */
export function sortSuffixes(
  instance: KernelInstance<Exports>,
  level: Level,
  order: number,
  stack: number,
): void {
  const { exports: steps, bytes } = instance;
  const { text, length, alphabetSize } = level;
  const third = Math.ceil(length / 3);
  const count = third + Math.floor(length / 3);
  const samples = order + WORD * (length - count);
  const reduced = stack;
  const free = reduced + WORD * count + PADDING;

  // 1. Sort the samples: by their triples, and where those tie, by the reduced text's suffixes.
  let nameCount;
  if (alphabetSize ** 3 <= length) {
    nameCount = steps.nameByTable(text, length, alphabetSize, reduced, free);
  } else {
    steps.sortTriples(text, length, alphabetSize, samples, reduced, free);
    nameCount = steps.nameSorted(text, length, samples, reduced);
  }
  bytes.fill(0, free - PADDING, free);
  if (nameCount === count) steps.orderByNames(reduced, count, samples);
  else
    sortSuffixes(
      instance,
      { text: reduced, length: count, alphabetSize: nameCount + 1 },
      samples,
      free,
    );

  // 2. Sort the other positions. The reduced text has served: the ranks take its place and padding.
  const ranks = reduced;
  const others = free;
  const before = others + WORD * third;
  steps.rankSamples(length, samples, ranks, before);
  steps.sortOthers(text, length, alphabetSize, before, others, before + WORD * (third + 1));

  // 3. Merge the two.
  steps.merge(text, length, ranks, others, order);
}
