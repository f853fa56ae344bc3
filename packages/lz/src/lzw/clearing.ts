/** When an LZW writer starts a new table. Readers just follow, so any choice is valid. */
import { codesToFill, type Dialect } from './dialect.js';

/** Is asked at counts of codes, never of input chunks, so the output is the same however cut. */
export interface Clearing {
  /** The codes from an empty table to the first question. */
  readonly firstAfter: number;
  /** The codes between later questions. */
  readonly interval: number;
  /** Whether to clear now, given the bytes read and bits written since the last question. */
  shouldClear(byteCount: number, bitCount: number): boolean;
}

/** Clears after every `codeCount` codes, which may be `Infinity`. */
export function clearEvery(codeCount: number): Clearing {
  return { firstAfter: codeCount, interval: codeCount, shouldClear: () => true };
}

/**
 * Keeps a full table while it pays, by two running sums that never fall below zero.
 *
 * The table's average cost of a byte, learning included, is what a new one can be expected to cost.
 * `excess` adds up the bits spent above that, and the table goes when they are too many to be noise.
 * A table learned from noise is equally bad on all data, so that sum never grows. `waste` adds up
 * the bits by which the data expands, and such a table goes once they match its own size.
 */
export function clearWhenStale(dialect: Dialect): Clearing {
  const { tableSize, maxWidth } = dialect;
  const maxExcess = Math.sqrt(tableSize) * maxWidth;
  const maxWaste = tableSize * maxWidth;
  let [bytes, bits, excess, waste] = [0, 0, 0, 0];
  return {
    firstAfter: codesToFill(dialect),
    interval: Math.max(tableSize >> 6, 64),
    shouldClear(byteCount, bitCount) {
      bytes += byteCount;
      bits += bitCount;
      excess = Math.max(excess + bitCount - (byteCount * bits) / bytes, 0);
      waste = Math.max(waste + bitCount - byteCount * 8, 0);
      if (excess <= maxExcess && waste <= maxWaste) return false;
      bytes = bits = excess = waste = 0;
      return true;
    },
  };
}
