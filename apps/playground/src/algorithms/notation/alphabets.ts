/** Starting alphabets: a preset, or symbols typed as `ABC` or as a list. */
import { count } from '../../ui/format.js';
import type { Field, Settings } from '../algorithm.js';
import {
  choiceFor,
  isListed,
  overrideField,
  parse,
  readInput,
  type Input,
  type Parsed,
} from './input.js';
import { mayBeList, splitList } from './lists.js';
import { LETTERS, NUMBERS, type Notation } from './symbols.js';

export const ALL_BYTES = 'All 256 bytes';
const A_TO_Z = { 'a to z': 0x61, 'A to Z': 0x41 };
const TEXT_LETTERS = 'From the text';

export interface Alphabet {
  list: Uint8Array;
  notation: Notation;
}

/** Guesses whether symbols, such as `A,B`, are a list. `text` is what they must be able to spell. */
function guessList(typed: string, letters: Notation, text?: Input): boolean {
  if (text?.notation === NUMBERS) return true;
  if (!mayBeList(typed)) return false;
  const all = letters.read(typed);
  // Encoders print their symbols in order, so in `␣,a` the comma is one of them.
  if (!text) return /\s/.test(typed) || all.some((byte, at) => byte < all[at - 1]);
  const listed = letters.read(splitList(typed).join(''));
  return !text.bytes.some((byte) => all.includes(byte) && !listed.includes(byte));
}

/** Reads typed symbols. They are numbers if `text` is; without a text, if they are a list of numbers. */
export function parseSymbols(
  typed: string,
  choice: string,
  letters: Notation,
  text?: Input,
): Parsed {
  const listed = isListed(choice, guessList(typed, letters, text));
  return parse(typed, listed, letters, !text || text.notation === NUMBERS);
}

/** The choice with which `parseSymbols` reads back, without a text, what `notation` printed. */
export const choiceForSymbols = (typed: string, notation: Notation): string =>
  choiceFor(notation, guessList(typed, notation === NUMBERS ? LETTERS : notation));

/** The override of the field `key`, which holds symbols. */
export const symbolsOverride = (key: string): Field =>
  overrideField(`${key}Read`, `Read the ${key} as`, {
    of: key,
    isAmbiguous: (_, settings) => mayBeList(settings[key]),
  });

/** As `2 symbols: A B`. */
export const describeSymbols = (glyphs: string[]): string =>
  `${count(glyphs.length, 'symbol')}: ${glyphs.join(' ')}`;

/** A decoder has no text to take letters from. */
export function alphabetFields(
  side: 'encoder' | 'decoder',
  letters: Notation,
  preset?: Partial<Field>,
): Field[] {
  const hasText = side === 'encoder';
  return [
    {
      key: 'preset',
      label: 'Starting alphabet',
      clears: 'alphabet',
      choices: [...(hasText ? [TEXT_LETTERS] : []), ...Object.keys(A_TO_Z), ALL_BYTES],
      ...preset,
    },
    {
      key: 'alphabet',
      label: 'Or your own',
      placeholder: 'abc or a, b, c',
      reads(text, settings) {
        const input = hasText ? readInput(text, settings, letters) : undefined;
        const { list, notation } = ownAlphabet(settings, letters, input);
        return describeSymbols(Array.from(list, notation.glyph));
      },
    },
    symbolsOverride('alphabet'),
  ];
}

/** The settings that give a decoder this alphabet. */
export function alphabetSettings(
  { list, notation }: Alphabet,
  { preset, alphabet }: Settings,
): Settings {
  if (!alphabet && preset !== TEXT_LETTERS) return { preset };
  const typed = notation.spell(list);
  return { alphabet: typed, alphabetRead: choiceForSymbols(typed, notation) };
}

function ownAlphabet(
  { alphabet, alphabetRead }: Settings,
  letters: Notation,
  text?: Input,
): Alphabet {
  const { typed, notation } = parseSymbols(alphabet, alphabetRead, letters, text);
  const bytes = notation.read(typed);
  // Different characters, such as é and è, can share a byte of UTF-8.
  const mayRepeat = (byte: number): boolean => byte >= 0x80 && notation !== NUMBERS;
  const repeated = bytes.find((byte, at) => bytes.indexOf(byte) < at && !mayRepeat(byte));
  if (repeated !== undefined)
    throw new Error(`the alphabet has ${notation.quote([repeated])} twice`);
  if (bytes.length === 0) throw new Error('the alphabet has no symbols');
  return { list: Uint8Array.from(new Set(bytes)), notation };
}

function presetAlphabet(preset: string, text: Iterable<number> = []): Uint8Array {
  if (preset === ALL_BYTES) return new Uint8Array(256).map((_, byte) => byte);
  const first = A_TO_Z[preset as keyof typeof A_TO_Z];
  return first
    ? new Uint8Array(26).map((_, at) => first + at)
    : Uint8Array.from(new Set(text)).sort();
}

/** The alphabet that `alphabetFields` choose, which must hold every byte of `text`. */
export function readAlphabet(settings: Settings, letters: Notation, text?: Input): Alphabet {
  const { list, notation } = settings.alphabet
    ? ownAlphabet(settings, letters, text)
    : { list: presetAlphabet(settings.preset, text?.bytes), notation: letters };
  if (!text) return { list, notation };
  const missing = text.bytes.find((byte) => !list.includes(byte));
  if (missing === undefined) return { list, notation: text.notation };
  throw new Error(`the alphabet lacks the text’s ${text.notation.quote([missing])}`);
}
