/**
 * The symbols of exact arithmetic coding, which the library takes as strings and sorts. Each is the
 * character itself, and never its glyph: a space sorts before the letters, and `␣` after them.
 */
import type { Reader, Settings } from '../algorithm.js';
import { describe, parseInput, type Parsed } from './input.js';
import { NUMBERS, readText, splitSymbols, type Notation } from './symbols.js';

/** A typed byte that is no character by itself, such as `‹c3›`, is kept as this plus its value. */
const LONE_BYTE = 0xdc00;

const fromByte = (byte: number): string =>
  String.fromCharCode(byte < 0x80 ? byte : LONE_BYTE + byte);

export function charactersOf({ typed, notation }: Pick<Parsed, 'typed' | 'notation'>): string[] {
  const bytes = readText(typed, notation);
  if (notation === NUMBERS) return Array.from(bytes, fromByte);
  return splitSymbols(typed).map((symbol) => {
    const [byte, ...more] = notation.read(symbol);
    return more.length > 0 ? symbol : fromByte(byte);
  });
}

export function spellCharacter(character: string, { spell }: Notation): string {
  const code = character.charCodeAt(0);
  return code < 0x80 || code >> 8 === LONE_BYTE >> 8 ? spell([code & 0xff]) : character;
}

export function spellCharacters(characters: string[], notation: Notation): string {
  return characters
    .map((one) => spellCharacter(one, notation))
    .join(notation === NUMBERS ? ' ' : '');
}

export function readCharacters(text: string, settings: Settings): Parsed & { symbols: string[] } {
  const parsed = parseInput(text, settings);
  return { ...parsed, symbols: charactersOf(parsed) };
}

export const readsCharacters: Reader = (text, settings) => {
  const input = readCharacters(text, settings);
  return describe(input, input.symbols.length, 'character');
};
