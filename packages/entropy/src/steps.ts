/** The entropy of a distribution one symbol at a time, as plain data, for teaching. */
import { totalWeight } from './distribution.js';

export { CodecError, type CodecErrorCode } from '@dopql/internal';

/** What one symbol adds to the entropy. */
export interface EntropyStep {
  symbol: number;
  weight: number;
  /** Its weight over the total. */
  probability: number;
  /** The bits that one occurrence carries: log2(1 / `probability`). */
  information: number;
  /** `probability` times `information`. */
  term: number;
  /** The terms so far, with this one. */
  sum: number;
}

/** The whole calculation. */
export interface EntropySteps {
  /** The sum of the weights. */
  total: number;
  /** One for each symbol whose probability is above 0, by rising symbol. */
  steps: EntropyStep[];
  /** In bits a symbol. */
  entropy: number;
}

/**
 * The steps of `distributionEntropy`, for counts or probabilities that are indexed by symbol.
 *
 * @example
 * ```js
 * import { entropySteps } from '@dopql/entropy/steps';
 *
 * const { steps, entropy } = entropySteps([4, 2, 1, 1]);
 * console.log(steps.map((step) => step.information).join(' '), entropy); // => 1 2 3 3 1.75
 * ```
 */
export function entropySteps(weights: ArrayLike<number>): EntropySteps {
  const total = totalWeight(weights, 'the weights');
  let sum = 0;
  const steps = Array.from(weights, (weight, symbol) => ({
    symbol,
    weight,
    probability: weight / total,
  }))
    .filter(({ probability }) => probability > 0)
    .map((step): EntropyStep => {
      // A certain symbol carries 0 bits, where negation would give -0.
      const information = Math.abs(Math.log2(step.probability));
      const term = step.probability * information;
      return { ...step, information, term, sum: (sum += term) };
    });
  return { total, steps, entropy: sum };
}
