/** LZW and its decoding. */
import { lzwDecodeSteps, lzwEncodeSteps } from '@dopql/lz/steps';
import { spell } from '../../ui/format.js';
import type { Algorithm, Field, Settings } from '../algorithm.js';
import { plainCells, reading, Strip, written } from '../drawing/parts.js';
import {
  ALL_BYTES,
  ALPHABET_FIELDS,
  alphabetSettings,
  DECODER_ALPHABET_FIELDS,
  readAlphabet,
  readInteger,
  readNumbers,
} from '../notation/settings.js';
import { byteCells, LETTERS, quote, readText } from '../notation/symbols.js';
import { adding, drawTable } from './phrase-table.js';

const FIRST_CODE: Field = {
  key: 'firstCode',
  label: 'First code',
  placeholder: '1, or 0 for all bytes',
};
const BYTES = { preset: ALL_BYTES };

function readOptions(
  settings: Settings,
  text?: Uint8Array,
): { alphabet: Uint8Array; firstCode: number } {
  const alphabet = readAlphabet(settings, LETTERS, text);
  const firstCode = settings.firstCode || (alphabet.length === 256 ? '0' : '1');
  return { alphabet, firstCode: readInteger(firstCode, 'the first code', 0, 9999) };
}

export const lzw: Algorithm = {
  id: 'lzw',
  name: 'LZW',
  summary:
    'Starts with a code for each letter, writes the code of the longest known phrase, and adds that phrase with the next letter.',
  examples: [
    { name: 'ABABBABCABABBA', text: 'ABABBABCABABBA' },
    { name: 'BABAABAAA, from bytes', text: 'BABAABAAA', settings: BYTES },
  ],
  fields: [...ALPHABET_FIELDS, FIRST_CODE],
  trace(text, settings) {
    const bytes = readText(text);
    const options = readOptions(settings, bytes);
    const { initialTable, steps } = lzwEncodeSteps(bytes, options);
    const codes = steps.map(({ match, code }) => ({ above: spell(match), text: code }));
    const frames = steps.map((step, index) => ({
      says: `The longest known phrase is ${quote(step.match)}: write its code, ${step.code}${adding(step)}.`,
      draw: () => (
        <>
          <Strip title="Text" cells={byteCells(bytes, reading(step.position, step.match.length))} />
          <Strip title="Codes" cells={written(codes, index)} />
          {drawTable(initialTable, steps, index, step.code)}
        </>
      ),
    }));
    const output = steps.map(({ code }) => code).join(' ');
    const table = {
      ...alphabetSettings(options.alphabet, settings, LETTERS),
      firstCode: settings.firstCode,
    };
    return {
      frames,
      results: { Codes: output },
      next: { unlzw: { text: output, settings: table } },
    };
  },
};

export const inverseLzw: Algorithm = {
  id: 'unlzw',
  name: 'LZW decoding',
  summary: 'Rebuilds the writer’s table from the codes alone, one entry behind it.',
  input: 'Codes',
  examples: [
    { name: 'From A, B and C', text: '1 2 4 5 2 3 4 6 1', settings: { alphabet: 'ABC' } },
    { name: 'A code not yet in the table', text: '66 65 256 257 65 260', settings: BYTES },
  ],
  fields: [...DECODER_ALPHABET_FIELDS, FIRST_CODE],
  trace(text, settings) {
    const codes = readNumbers(text, 'code', 99_999);
    const { initialTable, steps } = lzwDecodeSteps(codes, readOptions(settings));
    const phrases = steps.map(({ code, phrase }) => ({ above: code, text: spell(phrase) }));
    const frames = steps.map((step, index) => ({
      says: step.known
        ? `Code ${step.code} is ${quote(step.phrase)}: write it${adding(step)}.`
        : `Code ${step.code} is not in the table yet, so it is the phrase before and that phrase’s first letter: write ${quote(step.phrase)}, and add it.`,
      draw: () => (
        <>
          <Strip title="Codes" cells={plainCells(codes, reading(index))} />
          <Strip title="Phrases" cells={written(phrases, index)} />
          {drawTable(initialTable, steps, index, step.code)}
        </>
      ),
    }));
    return { frames, results: { 'Restored text': phrases.map(({ text }) => text).join('') } };
  },
};
