/** Exact arithmetic coding, a symbol at a time. */
import { checkOptions } from '@dopql/internal';
import { type Probabilities, readDistribution } from './distribution.js';
import { type Message, shortestCodeword, type Span, spansOf, symbolsOf } from './exact.js';
import { formatFraction, fraction } from './fraction.js';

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
  /** The shortest bits which, read after a binary point, lie in the last interval. */
  codeword: string;
  /** The number that the codeword stands for. */
  codewordValue: ExactNumber;
}

/** Options of {@link intervalSteps}. */
export interface IntervalStepsOptions {
  /** By default, the message's own counts over its length, with the symbols in sorted order. */
  probabilities?: Probabilities;
}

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
 * Reduces a fraction whose denominator has no prime factor beyond those of `base`. Euclid's
 * algorithm against the small `base` is far quicker than on two numbers of a thousand digits.
 */
function reduce(numerator: bigint, denominator: bigint, base: bigint): string {
  if (numerator === 0n) return '0';
  for (;;) {
    const shared = base / fraction(numerator % base, base).denominator;
    const divisor = shared / fraction(denominator % shared, shared).denominator;
    if (divisor === 1n) return formatFraction({ numerator, denominator });
    numerator /= divisor;
    denominator /= divisor;
  }
}

function describe(numerator: bigint, scale: bigint, base: bigint, places: number): ExactNumber {
  const shifted = numerator * 10n ** BigInt(places);
  const digits = `${shifted / scale}`.padStart(places + 1, '0');
  const cut = `${digits[0]}.${digits.slice(1)}`;
  return {
    fraction: reduce(numerator, scale, base),
    decimal: shifted % scale === 0n ? `${cut.replace(/\.?0*$/, '')}` : `${cut}…`,
    value: Number((numerator << 64n) / scale) / 2 ** 64,
  };
}

/** Shows how each symbol of a short message narrows the interval, and the codeword at the end. */
export function intervalSteps(message: Message, options: IntervalStepsOptions = {}): IntervalSteps {
  const symbols = symbolsOf(message);
  checkOptions(options);
  const { probabilities } = options;
  const distribution =
    probabilities === undefined && symbols.length === 0
      ? { slices: new Map<string, never>(), total: 1n }
      : readDistribution(probabilities === undefined ? ownProbabilities(symbols) : probabilities);
  const { slices, total } = distribution;

  function divide({ low, width, scale }: Span): IntervalPart[] {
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
  const codeword = shortestCodeword(spans[symbols.length]);
  const bits = codeword.length;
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
    codewordValue: describe(BigInt(`0b${codeword}`), 1n << BigInt(bits), 2n, bits),
  };
}
