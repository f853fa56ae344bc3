/** Symbol counts, and the checks on weights that every code construction shares. */
import {
  bytesToEncode,
  checkInteger,
  countBytes,
  CodecError,
  typeName,
  wrongType,
  type BytesOrString,
} from '@dopql/internal';

/** Leaves room for the sums of package-merge, which count a weight up to 255 times. */
const MAX_TOTAL_WEIGHT = 1e300;

/**
 * How often each of the bytes 0 to `alphabetSize - 1` occurs. Any other byte is an error.
 *
 * This counts the bytes of any typed array, so `Uint16Array.of(300)` counts as 44 and 1. For wider
 * symbols, count them with `for (const symbol of symbols) weights[symbol]++`, and pass the result to
 * `createCode({ weights })`, whose `encode` reads an array's elements.
 */
export function countSymbols(input: BytesOrString, alphabetSize = 256): Uint32Array<ArrayBuffer> {
  if (typeof alphabetSize === 'number' && alphabetSize > 256) {
    const message = `alphabetSize must be a whole number from 1 to 256, not ${alphabetSize}; countSymbols is for bytes, so count wider symbols with weights[symbol]++ in a Uint32Array`;
    throw new CodecError('INVALID_ARGUMENT', message, { option: 'alphabetSize' });
  }
  const symbols = bytesToEncode(input, 'the symbols');
  checkInteger(alphabetSize, 'alphabetSize', 1, 256);
  checkInteger(symbols.length, 'the number of symbols', 0, 2 ** 32 - 1);
  const all = countBytes(symbols);
  const counts = new Uint32Array(alphabetSize);
  let counted = 0;
  for (let s = 0; s < alphabetSize; s++) counted += counts[s] = all[s];
  if (counted === symbols.length) return counts;
  const offset = symbols.findIndex((symbol) => symbol >= alphabetSize);
  throw new CodecError(
    'INVALID_ARGUMENT',
    `symbol ${symbols[offset]} at offset ${offset} is outside the alphabet of ${alphabetSize}`,
    { offset },
  );
}

/** Throws unless `value` is an array or a typed array. */
export function checkList(value: unknown, name: string): asserts value is ArrayLike<unknown> {
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)) return;
  const error = wrongType(name, 'an array of numbers', value);
  if (typeName(value) !== 'Object' || !(0 in (value as object))) throw error;
  const advice =
    'JSON turns a typed array into an object, so store an array, as in [...code.lengths]';
  throw new CodecError(error.code, `${error.message}; ${advice}`);
}

/** Checks `weights`, and lists the symbols that have any, in rising order. */
export function usedSymbols(weights: ArrayLike<number>): number[] {
  checkList(weights, 'the weights');
  const used: number[] = [];
  let total = 0;
  for (let symbol = 0; symbol < weights.length; symbol++) {
    const weight = weights[symbol];
    if (typeof weight !== 'number' || !(weight >= 0) || (total += weight) > MAX_TOTAL_WEIGHT) {
      // `weights[symbol]++` on an empty array leaves holes and NaN.
      const isHole = weight === undefined || Number.isNaN(weight);
      const advice = isHole ? `; it is ${weight}, so fill the array with 0 before counting` : '';
      throw new CodecError(
        'INVALID_ARGUMENT',
        `the weight of symbol ${symbol} must be a non-negative number, and the total must not exceed 1e300${advice}`,
        { offset: symbol },
      );
    }
    if (weight > 0) used.push(symbol);
  }
  return used;
}

/** Sorts `symbols` in place, lightest first. Ties keep their order; sorted input takes one pass. */
export function sortByWeight(symbols: number[], weights: ArrayLike<number>): number[] {
  const sorted = symbols.every(
    (symbol, i) => i === 0 || weights[symbols[i - 1]] <= weights[symbol],
  );
  return sorted ? symbols : symbols.sort((a, b) => weights[a] - weights[b]);
}
