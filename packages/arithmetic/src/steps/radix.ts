/**
 * Arithmetic coding as a change of radix: a message of n symbols is a whole number in base n.
 * The numbers outgrow a double, so they are strings of decimal digits.
 */
import { checkInteger, checkString, CodecError } from '@dopql/internal';
import { type Message, symbolsOf } from '../exact/exact.js';

/** A symbol's digits: those from `smaller` up to `smaller + count`. */
export interface RadixSymbol {
  symbol: string;
  /** How often it occurs in the message. */
  count: number;
  /** How many symbols of the message sort before it. */
  smaller: number;
}

/** What one symbol does: `low` and `width` are the range after it. */
export interface RadixStep extends RadixSymbol {
  /** The `low` before, times the base, plus `smaller` times the `width` before. */
  low: string;
  /** The `width` before, times `count`. */
  width: string;
}

/** The coding of a whole message. */
export interface RadixSteps {
  /** The length of the message. */
  base: number;
  /** The distinct symbols, in sorted order. */
  model: RadixSymbol[];
  steps: RadixStep[];
  /** Any number from `low` up to, but not including, `high` stands for the message. */
  low: string;
  high: string;
  /** The number chosen from that range: `mantissa` times 10 to the power `exponent`. */
  code: string;
  mantissa: string;
  /** The exponent of the largest power of ten not above the last width. */
  exponent: number;
}

/** The reading of one symbol. */
export interface RadixDecodeStep extends RadixSymbol {
  /** What is left of the code. */
  value: string;
  /** The base, to the power of the number of symbols after this one. */
  power: string;
  /** `value` over `power`, rounded down: one of the symbol's digits. */
  digit: number;
  /** The next `value`: (`value` - `smaller` × `power`) / `count`, rounded down. */
  rest: string;
}

/** Each step lists its numbers in full, so the result grows with the square of the length. */
const MAX_LENGTH = 1024;

function shortMessage(message: Message): readonly string[] {
  const symbols = symbolsOf(message);
  checkInteger(symbols.length, 'the length of the message', 0, MAX_LENGTH);
  return symbols;
}

function entryOf(sorted: string[], symbol: string): RadixSymbol {
  const smaller = sorted.indexOf(symbol);
  return { symbol, count: sorted.lastIndexOf(symbol) + 1 - smaller, smaller };
}

/** Shows how a short message becomes a whole number, with its own counts for a model. */
export function radixSteps(message: Message): RadixSteps {
  const symbols = shortMessage(message);
  const sorted = [...symbols].sort();
  let low = 0n;
  let width = 1n;
  const steps = symbols.map((symbol): RadixStep => {
    const entry = entryOf(sorted, symbol);
    low = low * BigInt(symbols.length) + BigInt(entry.smaller) * width;
    width *= BigInt(entry.count);
    return { ...entry, low: `${low}`, width: `${width}` };
  });
  const exponent = `${width}`.length - 1;
  const unit = 10n ** BigInt(exponent);
  const mantissa = (low + width - 1n) / unit;
  return {
    base: symbols.length,
    model: Array.from(new Set(sorted), (symbol) => entryOf(sorted, symbol)),
    steps,
    low: `${low}`,
    high: `${low + width}`,
    code: `${mantissa * unit}`,
    mantissa: `${mantissa}`,
    exponent,
  };
}

/** Reads a `code` of {@link radixSteps}. `symbols` are those of the message, in any order. */
export function radixDecodeSteps(code: string, symbols: Message): RadixDecodeStep[] {
  checkString(code, 'the code');
  const sorted = [...shortMessage(symbols)].sort();
  const offset = code.search(/\D|^$/);
  if (offset >= 0) {
    throw new CodecError('INVALID_DATA', `the code needs a digit at offset ${offset}`, { offset });
  }
  const base = BigInt(sorted.length);
  let value = BigInt(code);
  let power = base ** base;
  if (value >= power) {
    throw new CodecError('INVALID_DATA', `the code must be below ${base} to the power ${base}`);
  }
  const steps = sorted.map((): RadixDecodeStep => {
    power /= base;
    const digit = Number(value / power);
    const entry = entryOf(sorted, sorted[digit]);
    const step = { ...entry, value: `${value}`, power: `${power}`, digit };
    value = (value - BigInt(entry.smaller) * power) / BigInt(entry.count);
    return { ...step, rest: `${value}` };
  });
  const found = steps.map((step) => step.symbol).sort();
  if (found.every((symbol, index) => symbol === sorted[index])) return steps;
  throw new CodecError('INVALID_DATA', 'the code does not decode to a message with these symbols');
}
