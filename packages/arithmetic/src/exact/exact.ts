/**
 * Arithmetic coding with exact rationals, as it is done on paper. The numbers grow with every
 * symbol, so time is at least quadratic: this is for short messages.
 */
import {
  addedOptions,
  checkInteger,
  checkOptions,
  checkString,
  CodecError,
  wrongType,
} from '@dopql/internal';
import { type Distribution, type Probabilities, readDistribution } from './distribution.js';
import { type Fraction, fraction } from './fraction.js';

/** A string, whose symbols are its code points, or an array of symbols. */
export type Message = string | readonly string[];

/** The numbers from `low` up to, but not including, `high`. */
export interface Interval {
  low: Fraction;
  high: Fraction;
}

/** How a codeword is written. */
export interface CodewordOptions {
  /** 2 for bits, the default, or 10 for decimal digits: `332` stands for 0.332. */
  radix?: 2 | 10;
}

/** Where `exact.decode` stops: `length`, `terminator` or both are needed. */
export interface ExactDecodeOptions extends CodewordOptions {
  /** How many symbols to decode. With `terminator` it is a maximum, which is 4,096 by default. */
  length?: number;
  /** The symbol that ends the message. It is part of the result. */
  terminator?: string;
}

/** The interval from `low / scale` to `(low + width) / scale`. Not reduced, which would be slow. */
export interface Span {
  low: bigint;
  width: bigint;
  scale: bigint;
}

/** The most symbols in a message. */
const MAX_LENGTH = 4096;

/** Splits and checks a message. */
export function symbolsOf(message: Message): readonly string[] {
  const symbols: unknown = typeof message === 'string' ? Array.from(message) : message;
  if (!Array.isArray(symbols)) throw wrongType('the message', 'a string or an array', message);
  checkInteger(symbols.length, 'the length of the message', 0, MAX_LENGTH);
  for (const symbol of symbols) checkString(symbol, 'each symbol');
  return symbols;
}

/** [0, 1), and then the interval after each symbol. */
export function* spansOf(
  symbols: readonly string[],
  { slices, total }: Distribution,
): Generator<Span> {
  let span = { low: 0n, width: 1n, scale: 1n };
  yield span;
  for (const [offset, symbol] of symbols.entries()) {
    const slice = slices.get(symbol);
    if (!slice?.size) {
      const message = `symbol ${offset} of the message has no probability`;
      throw new CodecError('UNKNOWN_SYMBOL', message, { offset });
    }
    const { low, width, scale } = span;
    yield (span = {
      low: low * total + width * slice.start,
      width: width * slice.size,
      scale: scale * total,
    });
  }
}

function finalSpan(message: Message, probabilities: Probabilities): Span {
  let last: Span | undefined;
  for (const span of spansOf(symbolsOf(message), readDistribution(probabilities))) last = span;
  return last as Span;
}

/** Checks the options, and returns their radix. */
export function readRadix(options: CodewordOptions): number {
  checkOptions(options);
  const { radix = 2 } = options;
  if (radix === 2 || radix === 10) return radix;
  throw new CodecError('INVALID_ARGUMENT', 'radix must be 2 or 10', { option: 'radix' });
}

/** The fewest digits, and at least one, that lie in `span` when read after a point. */
export function shortestCodeword({ low, width, scale }: Span, radix: number): string {
  const unit = (digits: number): bigint => BigInt(radix) ** BigInt(digits);
  const roundUp = (digits: number): bigint => (low * unit(digits) + scale - 1n) / scale;
  const fits = (digits: number): boolean => roundUp(digits) * scale < (low + width) * unit(digits);
  // A length that fits still does with a zero added, so bisection finds the least.
  let tooFew = 0;
  let enough = scale.toString(radix).length;
  while (enough - tooFew > 1) {
    const digits = (tooFew + enough) >> 1;
    if (fits(digits)) enough = digits;
    else tooFew = digits;
  }
  return roundUp(enough).toString(radix).padStart(enough, '0');
}

/** The interval that stands for `message`. */
function interval(message: Message, probabilities: Probabilities): Interval {
  const { low, width, scale } = finalSpan(message, probabilities);
  return { low: fraction(low, scale), high: fraction(low + width, scale) };
}

/** The digits after the point of the shortest number in the message's interval. */
function encode(
  message: Message,
  probabilities: Probabilities,
  options: CodewordOptions = {},
): string {
  // A callback also gets the array. A number alone is more likely a radix, and must not be ignored.
  const radix = readRadix(arguments.length > 3 ? addedOptions(options) : options);
  return shortestCodeword(finalSpan(message, probabilities), radix);
}

/** The number that `codeword` stands for, not reduced. */
export function readCodeword(codeword: string, radix: number): Fraction {
  checkString(codeword, 'the codeword');
  const offset = codeword.search(radix === 2 ? /[^01]/ : /\D/);
  if (offset >= 0) {
    const digit = radix === 2 ? '0 or 1' : 'a digit';
    const message = `the codeword has something other than ${digit} at offset ${offset}`;
    throw new CodecError('INVALID_DATA', message, { offset });
  }
  const numerator = BigInt(radix === 2 ? `0b0${codeword}` : codeword);
  return { numerator, denominator: BigInt(radix) ** BigInt(codeword.length) };
}

/** The symbols whose interval holds `codeword`, a string of digits read after a point. */
function decode(
  codeword: string,
  probabilities: Probabilities,
  options: ExactDecodeOptions,
): string[] {
  let { numerator, denominator } = readCodeword(
    codeword,
    readRadix(options === undefined ? {} : options),
  );
  const { slices, total } = readDistribution(probabilities);
  if (options?.length === undefined && options?.terminator === undefined) {
    const message = 'a codeword does not say where its message ends; give length or terminator';
    throw new CodecError('INVALID_ARGUMENT', message, { option: 'length' });
  }
  const { terminator, length = MAX_LENGTH } = options;
  const most = checkInteger(length, 'length', 0, MAX_LENGTH);
  if (terminator !== undefined && !slices.get(terminator)?.size) {
    const message = 'terminator must be a symbol that has a probability';
    throw new CodecError('INVALID_ARGUMENT', message, { option: 'terminator' });
  }

  const symbols: string[] = [];
  while (symbols.length < most) {
    const point = (numerator * total) / denominator;
    for (const [symbol, { start, size }] of slices) {
      if (point >= start + size) continue;
      // Stretches the symbol's slice back to [0, 1).
      numerator = numerator * total - start * denominator;
      denominator *= size;
      symbols.push(symbol);
      break;
    }
    if (symbols.at(-1) === terminator) return symbols;
  }
  if (terminator === undefined) return symbols;
  throw new CodecError('INVALID_DATA', `the codeword has no terminator in ${most} symbols`);
}

/**
 * Arithmetic coding with exact rationals, for messages of up to 4,096 symbols.
 *
 * @example
 * ```js
 * import { exact } from '@dopql/arithmetic';
 *
 * console.log(exact.encode('ba', { a: '1/2', b: '1/2' })); // => 1
 * ```
 */
export const exact = { interval, encode, decode };
