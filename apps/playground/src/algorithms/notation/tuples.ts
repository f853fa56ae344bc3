/** LZ77's triples and LZ78's pairs: numbers and then a letter, as `(3,2,c)` or `(1,end)`. */
import { spell } from '../../ui/format.js';
import { readItems } from './settings.js';
import { checkLength, readSymbol, SYMBOL } from './symbols.js';

export function formatTuple(numbers: number[], next: number | null): string {
  return `(${numbers.join()},${next === null ? 'end' : spell([next])})`;
}

export function readTuples(
  text: string,
  name: string,
  size: number,
): { numbers: number[]; next: number | null }[] {
  const number = String.raw`\s*(\d{1,6})\s*,`;
  const pattern = new RegExp(
    String.raw`[(<]${number.repeat(size)}\s*(end|${SYMBOL})\s*[)>][\s,;]*`,
    'guy',
  );
  const items = readItems(text, pattern, name, formatTuple(new Array<number>(size).fill(0), 0x61));
  checkLength(items.length, 'the input', name);
  return items.map((parts) => ({
    numbers: parts.slice(0, size).map(Number),
    next: parts[size] === 'end' ? null : readSymbol(parts[size]),
  }));
}
