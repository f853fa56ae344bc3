/** Canonical codes, handed out one at a time. */
import { canonicalCodes, canonicalOrder } from '../codes/canonical.js';

/** One symbol's turn. */
export interface CanonicalStep {
  symbol: number;
  code: string;
  /** The zeros that were appended to (the previous code + 1) to reach this length. */
  appended: number;
}

/** The used symbols in order of length, then symbol. Throws as `canonicalCodes` does. */
export function canonicalSteps(lengths: ArrayLike<number>): CanonicalStep[] {
  const codes = canonicalCodes(lengths);
  return canonicalOrder(lengths).symbols.map((symbol, index, symbols) => ({
    symbol,
    code: codes[symbol],
    appended: index === 0 ? 0 : lengths[symbol] - lengths[symbols[index - 1]],
  }));
}
