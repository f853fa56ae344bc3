/** Probabilities as people write them, turned into whole-number slices of one total. */
import { CodecError, wrongType } from '@dopql/internal';
import { formatFraction, type Fraction, fraction, gcd, parseFraction } from './fraction.js';

/** `0.05`, `'0.05'`, `'5%'` and `'1/20'` all mean exactly one twentieth. */
export type Probability = number | string | Fraction;

/**
 * Each symbol's probability, in the order in which they divide an interval. They must sum to 1.
 * JavaScript lists an object's digit keys first, so use a `Map` or pairs to place those elsewhere.
 */
export type Probabilities =
  | Readonly<Record<string, Probability>>
  | Iterable<readonly [symbol: string, probability: Probability]>;

/** A symbol's part of the total. */
export interface Slice {
  start: bigint;
  size: bigint;
}

/** Invariant: the slices, in order, cover 0 up to `total` with no gap. */
export interface Distribution {
  slices: Map<string, Slice>;
  total: bigint;
}

function invalid(message: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', message, { option: 'probabilities' });
}

function readPairs(probabilities: Probabilities): Map<string, Fraction> {
  if (typeof probabilities !== 'object' || probabilities === null) {
    throw wrongType('probabilities', 'an object, a Map or an array of pairs', probabilities);
  }
  const pairs: unknown[] =
    Symbol.iterator in probabilities ? Array.from(probabilities) : Object.entries(probabilities);
  const parsed = new Map<string, Fraction>();
  pairs.forEach((pair, index) => {
    const entry = `entry ${index} of the probabilities`;
    if (!Array.isArray(pair) || typeof pair[0] !== 'string') {
      throw invalid(`${entry} must pair a string with its probability`);
    }
    if (parsed.has(pair[0])) throw invalid(`${entry} repeats a symbol`);
    const probability = parseFraction(pair[1]);
    if (!probability) throw invalid(`${entry} must be a decimal or a fraction, as 0.05 or '1/20'`);
    parsed.set(pair[0], probability);
  });
  return parsed;
}

/** Checks `probabilities`, and puts them over their least common denominator. */
export function readDistribution(probabilities: Probabilities): Distribution {
  const parsed = readPairs(probabilities);
  let total = 1n;
  for (const { denominator } of parsed.values()) total *= denominator / gcd(total, denominator);

  const slices = new Map<string, Slice>();
  let start = 0n;
  for (const [symbol, { numerator, denominator }] of parsed) {
    const size = (numerator * total) / denominator;
    slices.set(symbol, { start, size });
    start += size;
  }
  if (start === total) return { slices, total };
  throw invalid(`the probabilities must sum to 1, not ${formatFraction(fraction(start, total))}`);
}
