/** Reads an input that may be a text or a list of symbols, and says how it was read. */
import { count } from '../../ui/format.js';
import type { Exercise, Field, Override, Reader, Settings } from '../algorithm.js';
import { isNumber, isSymbol, looksLikeList, mayBeList, splitList } from './lists.js';
import { LETTERS, NUMBERS, readText, type Notation } from './symbols.js';

export const [AUTOMATIC, AS_TEXT, AS_LIST] = ['Automatic', 'Text', 'List'];

/** A field that chooses between a text and a list. */
export function overrideField(key: string, label: string, override: Override): Field {
  return { key, label, choices: [AUTOMATIC, AS_TEXT, AS_LIST], override };
}

const OF_TEXT: Override = { of: 'text', isAmbiguous: mayBeList };

/** The override of an input. `more` changes when it is offered, or what old links meant. */
export const readField = (more?: Partial<Override>): Field =>
  overrideField('read', 'Read the input as', { ...OF_TEXT, ...more });

/** For the algorithms that once read every input as text. */
export const READ = readField({ inOldLinks: () => AS_TEXT });

export const isListed = (choice: string | undefined, guess: boolean): boolean =>
  choice === AS_LIST || (choice !== AS_TEXT && guess);

/** Something typed, once it is known to be a text or a list. */
export interface Parsed {
  listed: boolean;
  notation: Notation;
  /** Its symbols in `notation`, without a list's brackets and commas. */
  typed: string;
}

/** With `numbers`, a list of digits is of the bytes 0 to 9, and otherwise of the letters `0` to `9`. */
export function parse(text: string, listed: boolean, letters: Notation, numbers = true): Parsed {
  if (!listed) return { listed, notation: letters, typed: text };
  const items = splitList(text);
  if (numbers && items.every(isNumber))
    return { listed, notation: NUMBERS, typed: items.join(' ') };
  const long = items.find((item) => !isSymbol(item));
  if (long) throw new Error(`“${long}” in the list is more than one letter`);
  return { listed, notation: letters, typed: items.join('') };
}

export function parseInput(text: string, { read }: Settings, letters = LETTERS): Parsed {
  return parse(text, isListed(read, looksLikeList(text)), letters);
}

export interface Input extends Parsed {
  bytes: Uint8Array;
}

export function readInput(text: string, settings: Settings, letters = LETTERS): Input {
  const parsed = parseInput(text, settings, letters);
  return { ...parsed, bytes: readText(parsed.typed, parsed.notation) };
}

/** As `text, 5 bytes` or `a list of 3 numbers`. */
export function describe({ listed, notation }: Parsed, length: number, unit: string): string {
  if (!listed) return `text, ${count(length, unit)}`;
  return `a list of ${count(length, notation === NUMBERS ? 'number' : unit)}`;
}

export const readsInput: Reader = (text, settings) => {
  const input = readInput(text, settings);
  return describe(input, input.bytes.length, 'byte');
};

/** The choice that reads `text` as `notation` printed it: automatic, unless the guess is wrong. */
export function choiceFor(notation: Notation, guess: boolean): string {
  if (guess === (notation === NUMBERS)) return AUTOMATIC;
  return guess ? AS_TEXT : AS_LIST;
}

/** The exercise that gives another algorithm exactly these bytes. */
export function handOn(bytes: Iterable<number>, notation: Notation, settings?: Settings): Exercise {
  const text = notation.spell(bytes);
  return { text, settings: { ...settings, read: choiceFor(notation, looksLikeList(text)) } };
}
