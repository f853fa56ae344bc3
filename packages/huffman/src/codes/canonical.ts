/** Canonical codes: they count up from zero in order of length, then symbol. */
import { CodecError } from '@dopql/internal';
import { checkList } from './counts.js';
import { MAX_CODE_LENGTH } from './lengths.js';

/** Code lengths that are not over-subscribed, put in canonical order. */
export interface CanonicalOrder {
  /** The used symbols, by length and then by symbol. */
  symbols: number[];
  /** How many codes have each length, up to the longest. Index 0 holds 0. */
  counts: number[];
  /** Whether every string of bits starts with a code, or there is at most the one code `0`. */
  complete: boolean;
}

/** Checks `lengths`, and sorts their symbols. */
export function canonicalOrder(
  lengths: ArrayLike<number>,
  maxLength = MAX_CODE_LENGTH,
): CanonicalOrder {
  checkList(lengths, 'the code lengths');
  const counts = [0];
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const length = lengths[symbol];
    if (!Number.isInteger(length) || length < 0 || length > maxLength) {
      throw new CodecError(
        'INVALID_ARGUMENT',
        `the code length of symbol ${symbol} must be a whole number from 0 to ${maxLength}`,
      );
    }
    if (length === 0) continue;
    while (counts.length <= length) counts.push(0);
    counts[length]++;
  }
  const complete = countUnused(counts) === 0 || counts.length <= 2;
  const next = [0];
  for (let length = 0; length < counts.length; length++) next.push(next[length] + counts[length]);
  const symbols = new Array<number>(next[counts.length]);
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    if (lengths[symbol] > 0) symbols[next[lengths[symbol]]++] = symbol;
  }
  return { symbols, counts, complete };
}

/** How many more codes of the longest length would fit. Throws if `counts` are over-subscribed. */
export function countUnused(counts: number[]): number {
  // Inexact only when far above 0.
  let free = 1;
  for (let length = 1; length < counts.length; length++) {
    free = 2 * free - counts[length];
    if (free < 0) throw badLengths(`over-subscribed: too many codes have length ${length} or less`);
  }
  return free;
}

/** As {@link canonicalOrder}, for a complete code of byte symbols. */
export function completeByteCode(lengths: ArrayLike<number>): CanonicalOrder {
  const order = canonicalOrder(lengths);
  if (lengths.length > 256) {
    throw new CodecError('INVALID_ARGUMENT', `bytes have 256 code lengths, not ${lengths.length}`);
  }
  if (!order.complete) throw badLengths('under-subscribed: some bit strings start with no code');
  return order;
}

/** The error for lengths that no usable code has. */
export function badLengths(fault: string): CodecError {
  return new CodecError('INVALID_CODE_LENGTHS', `the code lengths are ${fault}`);
}

/**
 * The canonical code of each symbol as a string of `0` and `1`, with `''` for length 0. The lengths
 * may leave codes unused, but must not be over-subscribed.
 *
 * @example
 * ```js
 * import { canonicalCodes } from '@dopql/huffman';
 *
 * console.log(canonicalCodes([2, 1, 2]).join(' ')); // => 10 0 11
 * ```
 */
export function canonicalCodes(lengths: ArrayLike<number>): string[] {
  const { symbols } = canonicalOrder(lengths);
  const codes = new Array<string>(lengths.length).fill('');
  let code = 0n;
  let length = 0;
  for (const symbol of symbols) {
    code <<= BigInt(lengths[symbol] - length);
    length = lengths[symbol];
    codes[symbol] = (code++).toString(2).padStart(length, '0');
  }
  return codes;
}
