/** Reads what was typed into an algorithm's fields. Errors name the field. */
import { glyph } from '../ui/format.js';
import { toBytes } from '../ui/text.js';
import type { Field, Settings } from './algorithm.js';

/** Tables and trees of longer texts are too large to read. */
export const MAX_LENGTH = 64;

export function readText(text: string, name: string): Uint8Array {
  const bytes = toBytes(text);
  if (bytes.length <= MAX_LENGTH) return bytes;
  throw new Error(`${name} has ${bytes.length} bytes; steps are shown for up to ${MAX_LENGTH}`);
}

export function readInteger(text: string, name: string, min: number, max: number): number {
  const value = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
  if (value >= min && value <= max) return value;
  throw new Error(`${name} must be a whole number from ${min} to ${max}`);
}

export function readCodes(text: string): number[] {
  const words = text.split(/[\s,]+/).filter(Boolean);
  if (words.length > MAX_LENGTH) throw new Error(`steps are shown for up to ${MAX_LENGTH} codes`);
  return words.map((word) => readInteger(word, 'each code', 0, 99_999));
}

const ALL_BYTES = 'All 256 bytes';
const A_TO_Z = { 'a to z': 0x61, 'A to Z': 0x41 };

export const TEXT_LETTERS = 'From the text';

export const ALPHABET_FIELDS: Field[] = [
  {
    key: 'preset',
    label: 'Starting alphabet',
    choices: [TEXT_LETTERS, ...Object.keys(A_TO_Z), ALL_BYTES],
  },
  { key: 'alphabet', label: 'Or your own', placeholder: 'In order: $abn' },
];

/** The alphabet that `ALPHABET_FIELDS` choose, which must hold every byte of `text`. */
export function readAlphabet({ preset, alphabet }: Settings, text: Uint8Array): Uint8Array {
  const list = alphabet ? toBytes(alphabet) : presetAlphabet(preset, text);
  const repeated = list.find((byte, at) => list.indexOf(byte) < at);
  if (repeated !== undefined) throw new Error(`the alphabet has “${glyph(repeated)}” twice`);
  const missing = text.find((byte) => !list.includes(byte));
  if (missing !== undefined) throw new Error(`the alphabet lacks the text’s “${glyph(missing)}”`);
  return list;
}

function presetAlphabet(preset: string, text: Uint8Array): Uint8Array {
  if (preset === ALL_BYTES) return new Uint8Array(256).map((_, byte) => byte);
  const first = A_TO_Z[preset as keyof typeof A_TO_Z];
  return first
    ? new Uint8Array(26).map((_, at) => first + at)
    : Uint8Array.from(new Set(text)).sort();
}

/** Reads `A=0.2, B=1/4, space=55%` into pairs, in order. A comma can be a symbol too. */
export function readProbabilities(text: string): [symbol: string, probability: string][] {
  const entry =
    /\s*(space|\S)\s*[=:]\s*([\d./%]{1,12})(?![\d./%])(?:\s*[,;](?!\s*[=:]\s*[\d.]))?\s*/uy;
  const pairs: [string, string][] = [];
  while (entry.lastIndex < text.length) {
    const match = entry.exec(text);
    if (!match)
      throw new Error(`write probability ${pairs.length + 1} as A=0.2, A=1/5 or space=20%`);
    pairs.push([match[1] === 'space' ? '␣' : match[1], match[2]]);
  }
  return pairs;
}

export function initialSettings(fields: Field[]): Settings {
  return Object.fromEntries(
    fields.map(({ key, initial, choices }) => [key, initial ?? choices?.[0] ?? '']),
  );
}
