/** The inverse transform from runs, which never expands the column. See docs/how-it-works.md. */
import { checkOptions, reporter, type Pieces, type ProgressOptions } from '@dopql/internal';
import { kernel } from '../generated/runs.js';
import type { TransformedRuns } from '../transformed.js';
import { readColumn } from './column.js';
import { followIntervals } from './intervals.js';
import { findPhrases } from './phrases.js';
import { phrasesToPieces } from './spell.js';

/** Up to this many phrase numbers are copied out, which frees the instance for the next call. */
const FEW_PHRASES = 2 ** 17;

/**
 * Restores a text that ends in its only NUL, and has at most seven other bytes. The result leaves
 * out the NUL. Every check is made before it returns: `INDEX_OUT_OF_RANGE`, `INVALID_SENTINEL` unless
 * the column has one NUL, in row `index`, and `INVALID_BWT` if it is the transform of no text.
 */
export function decodeRuns(transformed: TransformedRuns, options: ProgressOptions = {}): Pieces {
  checkOptions(transformed, 'the input');
  const report = reporter(options);
  const instance = kernel.borrow();
  let isHeld = false;
  try {
    const column = readColumn(instance, transformed);
    const phrases = findPhrases(column, report);
    if (!phrases) return followIntervals(column, report);
    report(1);
    isHeld = phrases.numbers.length > FEW_PHRASES;
    if (isHeld) phrases.release = (): void => kernel.giveBack(instance);
    else phrases.numbers = phrases.numbers.slice();
    return phrasesToPieces(phrases);
  } finally {
    if (!isHeld) kernel.giveBack(instance);
  }
}
