/** How symbols are printed and typed. Each notation reads back whatever it prints. */
import type { Cell, Tone } from '../../ui/Cells.js';
import { glyph, hex } from '../../ui/format.js';
import { exactText, toBytes } from '../../ui/text.js';
import { splitList, SYMBOL } from './lists.js';

/** Tables and trees of longer texts are too large to read. */
export const MAX_LENGTH = 64;
export const SENTINEL = 0;
const DOLLAR = 0x24;

export interface Notation {
  read(text: string): Uint8Array;
  /** One symbol, for a cell of its own. */
  glyph(symbol: number): string;
  spell(symbols: Iterable<number>): string;
  quote(symbols: Iterable<number>): string;
  /** Each symbol under its position. */
  cells(symbols: Iterable<number>, tone?: (at: number) => Tone | undefined): Cell[];
}

function notation(base: Pick<Notation, 'read' | 'glyph' | 'spell'>): Notation {
  return {
    ...base,
    quote: (symbols) => `“${base.spell(symbols)}”`,
    cells: (symbols, tone) =>
      Array.from(symbols, (symbol, at) => ({
        above: at,
        text: base.glyph(symbol),
        tone: tone?.(at),
      })),
  };
}

export const splitSymbols = (text: string): string[] => text.match(new RegExp(SYMBOL, 'gu')) ?? [];

/** Bytes as letters, where `signs` stand for bytes that cannot be seen. */
function letters(signs: Record<string, number>, show: (byte: number) => string): Notation {
  const bytesOf = (symbol: string): number[] =>
    symbol.length === 4
      ? [parseInt(symbol.slice(1), 16)]
      : symbol in signs
        ? [signs[symbol]]
        : [...toBytes(symbol)];
  return notation({
    read: (text) => Uint8Array.from(splitSymbols(text).flatMap(bytesOf)),
    glyph: show,
    spell: (bytes) =>
      Array.from(bytes, show)
        .map((sign) => (sign.length > 1 ? `‹${sign}›` : sign))
        .join(''),
  });
}

export const LETTERS = letters({ '␣': 0x20 }, glyph);

/** For the transforms: `$` is the sentinel, NUL, so a real dollar sign is `‹24›`. */
export const MARKED = letters({ '␣': 0x20, $: SENTINEL }, (byte) =>
  byte === SENTINEL ? '$' : byte === DOLLAR ? hex(byte) : glyph(byte),
);

/** Bytes as numbers with spaces between. */
function numbers(radix: number, word: RegExp, show: (byte: number) => string): Notation {
  function readByte(text: string): number {
    if (word.test(text) && parseInt(text, radix) <= 0xff) return parseInt(text, radix);
    throw new Error(`“${text}” is not a number from ${show(0)} to ${show(0xff)}`);
  }
  return notation({
    read: (text) => Uint8Array.from(splitList(text), readByte),
    glyph: show,
    spell: (bytes) => Array.from(bytes, show).join(' '),
  });
}

export const NUMBERS = numbers(10, /^\d+$/, String);
export const HEX = numbers(16, /^[0-9a-f]+$/i, hex);

export function checkLength(length: number, name: string, unit: string): void {
  if (length === 0) throw new Error(`${name} has no ${unit}s`);
  if (length <= MAX_LENGTH) return;
  throw new Error(`${name} has ${length} ${unit}s; steps are shown for up to ${MAX_LENGTH}`);
}

export function readText(text: string, { read } = LETTERS): Uint8Array {
  const bytes = read(text);
  checkLength(bytes.length, 'the text', 'byte');
  return bytes;
}

/** Reads a symbol that must fit one byte. */
export function readSymbol(text: string, { read, spell } = LETTERS): number {
  const bytes = read(text);
  if (bytes.length === 1) return bytes[0];
  throw new Error(`a symbol is one byte, but “${text}” is ${spell(bytes)}`);
}

/** A decoder's answer. Bytes that are the UTF-8 of other characters are also shown as those. */
export function restored(symbols: Iterable<number>, notation = LETTERS): Record<string, string> {
  const bytes = Uint8Array.from(symbols);
  const answer = { 'Restored text': notation.spell(bytes) || '(empty)' };
  const text = notation !== NUMBERS && bytes.some((byte) => byte >= 0x80) && exactText(bytes);
  if (!text) return answer;
  return {
    ...answer,
    'As UTF-8': text.replace(/\p{Cc}/gu, (unseen) => notation.spell(toBytes(unseen))),
  };
}
