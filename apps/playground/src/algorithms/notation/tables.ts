/** Tables with a value for each symbol, as `A=0.2, B=1/4, space=55%`. A comma can be a symbol too. */
import type { Reader } from '../algorithm.js';
import { describeSymbols } from './alphabets.js';
import { isNumber, splitList, SYMBOL, unwrap } from './lists.js';
import { readItems } from './settings.js';
import { checkLength, LETTERS, NUMBERS, readSymbol, type Notation } from './symbols.js';

const ENTRY = new RegExp(
  String.raw`(space|\d+|${SYMBOL})\s*[=:]\s*([\d./%]{1,64})(?![\d./%])(?:\s*[,;](?!\s*[=:]\s*[\d.]))?\s*`,
  'guy',
);

/** The entries as typed, in order. */
export function readPairs(
  text: string,
  item: string,
  example: string,
): [symbol: string, value: string][] {
  const items = readItems(unwrap(text), ENTRY, item, example);
  checkLength(items.length, 'the table', 'symbol');
  return items.map(([symbol, value]) => [symbol === 'space' ? '␣' : symbol, value]);
}

/** Values by symbol, and how the symbols were written. */
export interface SymbolTable<Value> {
  notation: Notation;
  values: Value[];
}

/** Symbols that it leaves out get `''`. A bare list, as `0 3 2`, is of the symbols 0, 1, 2… */
export function readTable(text: string, item: string, example: string): SymbolTable<string> {
  const items = splitList(text);
  const isBare = items.every((value) => /^[\d./%]+$/.test(value));
  const entries = isBare ? items.map((value, at) => `${at}=${value}`).join(' ') : text;
  const pairs = readPairs(entries, item, example);
  const notation = pairs.every(([symbol]) => isNumber(symbol)) ? NUMBERS : LETTERS;
  const values: string[] = [];
  for (const [typed, value] of pairs) {
    const symbol = readSymbol(typed, notation);
    if (values[symbol]) throw new Error(`the table has “${typed}” twice`);
    values[symbol] = value;
  }
  return { notation, values: Array.from(values, (value) => value ?? '') };
}

export const readsTable: Reader = (text) => {
  const { notation, values } = readTable(text, 'entry', 'A=1');
  const symbols = [...values.keys()].filter((symbol) => values[symbol]);
  return `a table of ${describeSymbols(symbols.map(notation.glyph))}`;
};

/** What `readTable` reads back. */
export function formatTable(
  entries: [symbol: number, value: string | number][],
  { spell }: Notation,
): string {
  return entries.map(([symbol, value]) => `${spell([symbol])}=${value}`).join(', ');
}

/** The weights are `values` over `scale`. Whole numbers tie where 0.1 + 0.2 and 0.3 would not. */
export interface Weights extends SymbolTable<number> {
  scale: number;
}

function readFraction(text: string): [numerator: number, denominator: number] {
  const match = /^(?=\.?\d)(\d{0,9})(?:\.(\d{0,9}))?(?:\/([1-9]\d{0,8})|(%))?$/.exec(text);
  if (!match) throw new Error(`write “${text}” as a weight such as 9, 0.2, 1/5 or 20%`);
  const [, whole, decimals = '', divisor = '1', percent] = match;
  return [Number(whole + decimals), 10 ** decimals.length * (percent ? 100 : Number(divisor))];
}

const gcd = (a: number, b: number): number => (b > 0 ? gcd(b, a % b) : a);

export function readWeights(text: string): Weights {
  const { notation, values } = readTable(text, 'weight', 'A=9, A=0.2 or space=1/5');
  const fractions = values.map((value) => readFraction(value || '0'));
  if (fractions.every(([top]) => top === 0)) throw new Error('some weight must be above 0');
  const scale = fractions.reduce((all, [, bottom]) => (all / gcd(all, bottom)) * bottom, 1);
  if (!Number.isSafeInteger(scale))
    throw new Error('the fractions have too large a common denominator');
  return { notation, scale, values: fractions.map(([top, bottom]) => top * (scale / bottom)) };
}
