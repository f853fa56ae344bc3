/** Reads what was typed into an algorithm's fields. Errors name the field. */
import { count } from '../../ui/format.js';
import type { Reader } from '../algorithm.js';
import { splitList } from './lists.js';
import { checkLength } from './symbols.js';

export function readInteger(text: string, name: string, min: number, max: number): number {
  const value = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw new Error(`${name} must be a whole number from ${min} to ${max}`);
}

/** Reads a list such as `3 3 4` or `{3, 3, 4}`. */
export function readNumbers(text: string, unit: string, max: number): number[] {
  const words = splitList(text);
  checkLength(words.length, 'the input', unit);
  return words.map((word) => readInteger(word, `each ${unit}`, 0, max));
}

/** Reads a string of bits, which may be spaced out or a list. */
export function readBits(text: string): string {
  const bits = splitList(text).join('');
  const [stray] = /[^01]/u.exec(bits) ?? [];
  if (stray) throw new Error(`bits are 0 or 1, not “${stray}”`);
  return bits;
}

export const readsNumbers: Reader = (text) =>
  `a list of ${count(splitList(text).length, 'number')}`;
export const readsBits: Reader = (text) => count(readBits(text).length, 'bit');

/** The matches of a sticky `pattern`, which must cover `text`. `example` shows how an `item` looks. */
export function readItems(
  text: string,
  pattern: RegExp,
  item: string,
  example: string,
): string[][] {
  const trimmed = text.trim();
  const matches = [...trimmed.matchAll(pattern)];
  if (matches.map(([whole]) => whole).join('') !== trimmed || !trimmed) {
    throw new Error(`write ${item} ${matches.length + 1} as ${example}`);
  }
  return matches.map((match) => match.slice(1));
}
