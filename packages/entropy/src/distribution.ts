/** Measures of a given distribution. */
import { CodecError, wrongType } from '@dopql/internal';

/** Checks that `weights` is a list of finite numbers, none negative, and returns their sum. */
export function totalWeight(weights: ArrayLike<number>, name: string): number {
  if (!Array.isArray(weights) && !(ArrayBuffer.isView(weights) && 'length' in weights)) {
    throw wrongType(name, 'an array of numbers', weights);
  }
  let total = 0;
  for (let offset = 0; offset < weights.length; offset++) {
    const weight: unknown = weights[offset];
    if (typeof weight !== 'number' || weight < 0 || !Number.isFinite((total += weight))) {
      const message = `entry ${offset} of ${name} must be a finite number, and not negative`;
      throw new CodecError('INVALID_ARGUMENT', message, { offset });
    }
  }
  return total;
}

/**
 * The entropy of probabilities or counts, which need not sum to 1. It is 0 if all are zero.
 *
 * @example
 * ```js
 * import { distributionEntropy } from '@dopql/entropy';
 *
 * console.log(distributionEntropy([0.5, 0.25, 0.25])); // => 1.5
 * ```
 */
export function distributionEntropy(weights: ArrayLike<number>): number {
  const total = totalWeight(weights, 'the weights');
  let bits = 0;
  for (let i = 0; i < weights.length; i++) {
    const probability = weights[i] / total;
    if (probability > 0) bits -= probability * Math.log2(probability);
  }
  return bits;
}

/** How many times smaller `compressed` is than `original`, in any one unit. Two zeros give 1. */
export function compressionRatio(original: number, compressed: number): number {
  return totalWeight([original, compressed], 'the sizes') === 0 ? 1 : original / compressed;
}
