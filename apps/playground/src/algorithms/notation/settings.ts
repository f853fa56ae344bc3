/** Reads what was typed into an algorithm's fields. Errors name the field. */
import type { Field, Settings } from '../algorithm.js';
import { checkLength, type Notation } from './symbols.js';

export function readInteger(text: string, name: string, min: number, max: number): number {
  const value = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw new Error(`${name} must be a whole number from ${min} to ${max}`);
}

/** Reads a list such as `3 3 4` or `3, 3, 4`. */
export function readNumbers(text: string, unit: string, max: number): number[] {
  const words = text.split(/[\s,]+/).filter(Boolean);
  checkLength(words.length, 'the input', unit);
  return words.map((word) => readInteger(word, `each ${unit}`, 0, max));
}

/** Reads a string of bits, which may be spaced out. */
export function readBits(text: string): string {
  const bits = text.replace(/\s/g, '');
  const [stray] = /[^01]/u.exec(bits) ?? [];
  if (stray) throw new Error(`bits are 0 or 1, not “${stray}”`);
  return bits;
}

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

export const ALL_BYTES = 'All 256 bytes';
const A_TO_Z = { 'a to z': 0x61, 'A to Z': 0x41 };

const TEXT_LETTERS = 'From the text';

export const ALPHABET_FIELDS: Field[] = [
  {
    key: 'preset',
    label: 'Starting alphabet',
    clears: 'alphabet',
    choices: [TEXT_LETTERS, ...Object.keys(A_TO_Z), ALL_BYTES],
  },
  { key: 'alphabet', label: 'Or your own', placeholder: 'In order: $abn' },
];

/** For a decoder, which has no text to take letters from. */
export const DECODER_ALPHABET_FIELDS: Field[] = [
  { ...ALPHABET_FIELDS[0], choices: [...Object.keys(A_TO_Z), ALL_BYTES] },
  ALPHABET_FIELDS[1],
];

/** The settings that give a decoder this alphabet. */
export function alphabetSettings(
  list: Uint8Array,
  { preset, alphabet }: Settings,
  { spell }: Notation,
): Settings {
  return alphabet || preset === TEXT_LETTERS ? { alphabet: spell(list) } : { preset };
}

/** The alphabet that `ALPHABET_FIELDS` choose, which must hold every byte of `text`. */
export function readAlphabet(
  { preset, alphabet }: Settings,
  { read, quote }: Notation,
  text: Uint8Array = new Uint8Array(),
): Uint8Array {
  const list = alphabet ? read(alphabet) : presetAlphabet(preset, text);
  const repeated = list.find((byte, at) => list.indexOf(byte) < at);
  if (repeated !== undefined) throw new Error(`the alphabet has ${quote([repeated])} twice`);
  const missing = text.find((byte) => !list.includes(byte));
  if (missing !== undefined) throw new Error(`the alphabet lacks the text’s ${quote([missing])}`);
  return list;
}

function presetAlphabet(preset: string, text: Uint8Array): Uint8Array {
  if (preset === ALL_BYTES) return new Uint8Array(256).map((_, byte) => byte);
  const first = A_TO_Z[preset as keyof typeof A_TO_Z];
  return first
    ? new Uint8Array(26).map((_, at) => first + at)
    : Uint8Array.from(new Set(text)).sort();
}
