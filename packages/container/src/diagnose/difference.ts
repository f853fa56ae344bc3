/** Finds and words the first place where two sequences differ. */
import { CodecError } from '@dopql/internal';
import { isFaultOfData } from '../damage.js';

/** Where the output of a stage first differs from the right output. */
export interface Difference {
  /** What is compared, such as `ranks`. */
  of: string;
  /** The first position that differs, counted from 0. */
  position: number;
  /** A few values from that position on, as printable ASCII. Empty where the data has ended. */
  expected: string;
  actual: string;
}

type Values = ArrayLike<number>;

/** How many values a difference shows. */
export const SHOWN = 12;

const numbers = (values: number[]): string => values.join(' ');
const characters = (values: number[]): string =>
  values.map((value) => String.fromCharCode(value)).join('');
/** `$` is the usual sign for the sentinel. */
export const letters = (values: number[]): string => characters(values).replace(/[\0~]/g, '$$');
const quoted = (values: number[]): string =>
  characters(values)
    .replace(/["\\]/g, '\\$&')
    .replace(/\n/g, '\\n')
    .replace(/[^ -~]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`)
    .replace(/.+/, '"$&"');

const SPELLINGS = {
  'Base85 digits': characters,
  'header bytes': numbers,
  'code lengths': numbers,
  'payload bits': (values: number[]): string => values.join(''),
  'zero-run symbols': numbers,
  'move-to-front ranks': numbers,
  'last columns of the BWT': letters,
  commands: letters,
  'printed bytes': quoted,
};

/** Nothing if the two are equal. */
export function compare(
  of: keyof typeof SPELLINGS,
  expected: Values,
  actual: Values,
): Difference | undefined {
  let position = 0;
  while (position < expected.length && expected[position] === actual[position]) position++;
  if (position === expected.length && position === actual.length) return undefined;
  const show = (values: Values): string =>
    SPELLINGS[of](Array.prototype.slice.call(values, position, position + SHOWN));
  return { of, position, expected: show(expected), actual: show(actual) };
}

export function compareNumber(
  of: string,
  expected: number | string,
  actual: number | string,
): Difference | undefined {
  if (expected === actual) return undefined;
  return { of, position: 0, expected: `${expected}`, actual: `${actual}` };
}

export function isEqual(a: Values, b: Values): boolean {
  return a.length === b.length && !compare('header bytes', a, b);
}

export function inWords({ of, position, expected, actual }: Difference): string {
  if (!(of in SPELLINGS)) return `The ${of} should be ${expected}, but is ${actual}.`;
  const values = `expected ${expected || 'the end'}, but found ${actual || 'the end'}`;
  return `The ${of} first differ at position ${position}: ${values}.`;
}

/** The result of `action`, or the `CodecError` that it throws. */
export function attempt<Result>(action: () => Result): Result | CodecError {
  try {
    return action();
  } catch (error) {
    if (isFaultOfData(error)) return error;
    throw error;
  }
}

/** The result of `action`, or nothing if it refuses its data. */
export function ifValid<Result>(action: () => Result): Result | undefined {
  const result = attempt(action);
  return result instanceof CodecError ? undefined : result;
}
