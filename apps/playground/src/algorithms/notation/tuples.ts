/** LZ77's triples and LZ78's pairs: numbers and then a letter, as `(3,2,c)` or `(1,end)`. */
import { isSymbol, SYMBOL, unwrap } from './lists.js';
import { readItems } from './settings.js';
import { checkLength, LETTERS, NUMBERS, readSymbol, type Notation } from './symbols.js';

export function formatTuple(numbers: number[], next: number | null, { spell } = LETTERS): string {
  return `(${numbers.join()},${next === null ? 'end' : spell([next])})`;
}

export function readTuples(
  text: string,
  name: string,
  size: number,
): { tuples: { numbers: number[]; next: number | null }[]; notation: Notation } {
  const number = String.raw`\s*(\d{1,6})\s*,`;
  const pattern = new RegExp(
    String.raw`[(<]${number.repeat(size)}\s*(end|\d+|${SYMBOL})\s*[)>][\s,;]*`,
    'guy',
  );
  // Round brackets at both ends may be those of the first and last tuples.
  const list = /^\s*\((?!\s*[(<])/.test(text) ? text : unwrap(text);
  const items = readItems(list, pattern, name, formatTuple(new Array<number>(size).fill(0), 0x61));
  checkLength(items.length, 'the input', name);
  const notation = items.every((parts) => parts[size] === 'end' || isSymbol(parts[size]))
    ? LETTERS
    : NUMBERS;
  const tuples = items.map((parts) => ({
    numbers: parts.slice(0, size).map(Number),
    next: parts[size] === 'end' ? null : readSymbol(parts[size], notation),
  }));
  return { tuples, notation };
}
