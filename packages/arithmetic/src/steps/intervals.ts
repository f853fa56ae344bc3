/** Exact arithmetic coding, a symbol at a time. */
import { checkInteger } from '@dopql/internal';
import { type Probabilities, readDistribution } from '../exact/distribution.js';
import { type CodewordOptions, type ExactDecodeOptions } from '../exact/exact.js';
import { exact, readCodeword, readRadix } from '../exact/exact.js';
import { type Message, shortestCodeword, type Span, spansOf, symbolsOf } from '../exact/exact.js';
import { formatFraction, gcd } from '../exact/fraction.js';

/** One number, written three ways. */
export interface ExactNumber {
  /** In lowest terms, as `1037/3125`. */
  fraction: string;
  /** As `0.33184`, with enough digits to tell a step's bounds apart. Ends in `…` if cut short. */
  decimal: string;
  /** A close double, for drawing. */
  value: number;
}

/** A symbol's part of an interval. */
export interface IntervalPart {
  symbol: string;
  low: ExactNumber;
  high: ExactNumber;
}

/** What one symbol does: `low` and `high` are the interval after it. */
export interface IntervalStep extends IntervalPart {
  /** The interval before it, divided among all symbols. */
  parts: IntervalPart[];
}

/** The coding of a whole message. */
export interface IntervalSteps {
  /** Each symbol's probability, and its part of [0, 1). */
  model: (IntervalPart & { probability: ExactNumber })[];
  steps: IntervalStep[];
  /** The digits after the point of the shortest number in the last interval. */
  codeword: string;
  /** The number that the codeword stands for. */
  codewordValue: ExactNumber;
}

/** Options of {@link intervalSteps}. */
export interface IntervalStepsOptions extends CodewordOptions {
  /** By default, the message's own counts over its length, with the symbols in sorted order. */
  probabilities?: Probabilities;
}

/** Each step lists every bound in full, so the result grows with the square of the length. */
const MAX_LENGTH = 1024;
/** Digits shown beyond the place where an interval's width begins. */
const EXTRA_PLACES = 6;

function ownProbabilities(symbols: readonly string[]): Probabilities {
  const counts = new Map([...symbols].sort().map((symbol) => [symbol, 0]));
  for (const symbol of symbols) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  return Array.from(counts, ([symbol, count]) => [symbol, `${count}/${symbols.length}`] as const);
}

function placesFor(width: bigint, scale: bigint): number {
  return `${scale / width}`.length + EXTRA_PLACES;
}

/**
 * Divides out what all `numbers` share, given that it has no prime factor beyond those of `base`.
 * Euclid's algorithm against the small `base` is far quicker than on numbers of a thousand digits.
 */
function cancel(numbers: bigint[], base: bigint): bigint[] {
  for (;;) {
    const divisor = numbers.reduce((shared, number) => gcd(number, shared), base);
    if (divisor === 1n) return numbers;
    numbers = numbers.map((number) => number / divisor);
  }
}

function describe(numerator: bigint, scale: bigint, base: bigint, places: number): ExactNumber {
  const [top, bottom] = cancel([numerator, scale], base);
  const shifted = numerator * 10n ** BigInt(places);
  const digits = `${shifted / scale}`.padStart(places + 1, '0');
  const cut = `${digits[0]}.${digits.slice(1)}`;
  return {
    fraction: formatFraction({ numerator: top, denominator: bottom }),
    decimal: shifted % scale === 0n ? cut.replace(/\.?0*$/, '') : `${cut}…`,
    value: Number((numerator << 64n) / scale) / 2 ** 64,
  };
}

/** Shows how each symbol of a short message narrows the interval, and the codeword at the end. */
export function intervalSteps(message: Message, options: IntervalStepsOptions = {}): IntervalSteps {
  const symbols = symbolsOf(message);
  checkInteger(symbols.length, 'the length of the message', 0, MAX_LENGTH);
  const radix = readRadix(options);
  const { probabilities } = options;
  const distribution =
    probabilities === undefined && symbols.length === 0
      ? { slices: new Map<string, never>(), total: 1n }
      : readDistribution(probabilities === undefined ? ownProbabilities(symbols) : probabilities);
  const { slices, total } = distribution;

  function divide(span: Span): IntervalPart[] {
    const [low, width, scale] = cancel([span.low, span.width, span.scale], total);
    const places = placesFor(width, scale * total);
    const at = (point: bigint): ExactNumber =>
      describe(low * total + width * point, scale * total, total, places);
    let bound = at(0n);
    return Array.from(slices, ([symbol, { start, size }]) => ({
      symbol,
      low: bound,
      high: (bound = at(start + size)),
    }));
  }

  const spans = Array.from(spansOf(symbols, distribution));
  const sizes = Array.from(slices.values(), ({ size }) => size);
  const order = Array.from(slices.keys());
  const codeword = shortestCodeword(spans[symbols.length], radix);
  return {
    model: divide(spans[0]).map((part, index) => ({
      ...part,
      probability: describe(sizes[index], total, total, placesFor(1n, total)),
    })),
    steps: symbols.map((symbol, index) => {
      const parts = divide(spans[index]);
      return { ...parts[order.indexOf(symbol)], parts };
    }),
    codeword,
    codewordValue: describeCodeword(codeword, radix),
  };
}

function describeCodeword(codeword: string, radix: number): ExactNumber {
  const { numerator, denominator } = readCodeword(codeword, radix);
  return describe(numerator, denominator, BigInt(radix), codeword.length);
}

/** The steps of `exact.decode`: each keeps the part of the interval that holds `codeword`. */
export function intervalDecodeSteps(
  codeword: string,
  probabilities: Probabilities,
  options: ExactDecodeOptions,
): IntervalSteps {
  // An iterator can be read only once.
  const { slices, total } = readDistribution(probabilities);
  const pairs = Array.from(slices, ([symbol, { size }]) => [symbol, `${size}/${total}`] as const);
  const steps = intervalSteps(exact.decode(codeword, pairs, options), { probabilities: pairs });
  return { ...steps, codeword, codewordValue: describeCodeword(codeword, readRadix(options)) };
}
