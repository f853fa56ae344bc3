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
 * Keeps a full table while it pays. The table's average cost of a byte, learning included, is what
 * a new one can be expected to cost. Bits spent above that are added up, and bits saved are taken
 * off; the table goes when the sum is too large to be noise.
 */
export function clearWhenStale(dialect: Dialect): Clearing {
  const tolerance = (dialect.tableSize * dialect.maxWidth) / 64;
  let [bytes, bits, excess] = [0, 0, 0];
  return {
    firstAfter: codesToFill(dialect),
    interval: Math.max(dialect.tableSize >> 6, 64),
    shouldClear(byteCount, bitCount) {
      bytes += byteCount;
      bits += bitCount;
      excess = Math.max(excess + bitCount - (byteCount * bits) / bytes, 0);
      if (excess <= tolerance) return false;
      bytes = bits = excess = 0;
      return true;
    },
  };
}
