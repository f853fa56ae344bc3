/** LZW and its decoding. */
import { lzwDecodeSteps, lzwEncodeSteps, type LzwCodeOptions } from '@dopql/lz/steps';
import type { Algorithm, Field, Settings } from '../algorithm.js';
import { plainCells, reading, Strip, written } from '../drawing/parts.js';
import {
  ALL_BYTES,
  alphabetFields,
  alphabetSettings,
  readAlphabet,
  type Alphabet,
} from '../notation/alphabets.js';
import { READ, readInput, readsInput } from '../notation/input.js';
import { readInteger, readNumbers, readsNumbers } from '../notation/settings.js';
import { LETTERS, restored } from '../notation/symbols.js';
import { adding, drawTable } from './phrase-table.js';

const FIRST_CODE: Field = {
  key: 'firstCode',
  label: 'First code',
  placeholder: '1, or 0 for all bytes',
};
const BYTES = { preset: ALL_BYTES };

function readOptions({ list: alphabet }: Alphabet, settings: Settings): LzwCodeOptions {
  const firstCode = settings.firstCode || (alphabet.length === 256 ? '0' : '1');
  return { alphabet, firstCode: readInteger(firstCode, 'the first code', 0, 9999) };
}

export const lzw: Algorithm = {
  id: 'lzw',
  name: 'LZW',
  summary:
    'Starts with a code for each letter, writes the code of the longest known phrase, and adds that phrase with the next letter.',
  pseudocode: [
    'until the text ends, find the longest phrase:',
    '  write its code',
    '  if a letter follows: add phrase + letter',
  ],
  examples: [
    { name: 'ABABBABCABABBA', text: 'ABABBABCABABBA' },
    { name: 'BABAABAAA, from bytes', text: 'BABAABAAA', settings: BYTES },
  ],
  fields: [READ, ...alphabetFields('encoder', LETTERS), FIRST_CODE],
  reads: readsInput,
  trace(text, settings) {
    const input = readInput(text, settings);
    const { bytes, notation } = input;
    const { cells, quote, spell } = notation;
    const alphabet = readAlphabet(settings, LETTERS, input);
    const { initialTable, steps } = lzwEncodeSteps(bytes, readOptions(alphabet, settings));
    const codes = steps.map(({ match, code }) => ({ above: spell(match), text: code }));
    const frames = steps.map((step, index) => ({
      says: `The longest known phrase is ${quote(step.match)}: write its code, ${step.code}${adding(step, notation)}.`,
      line: 2,
      also: step.added ? [3] : [],
      draw: () => (
        <>
          <Strip title="Text" cells={cells(bytes, reading(step.position, step.match.length))} />
          <Strip title="Codes" cells={written(codes, index)} />
          {drawTable(initialTable, steps, index, step.code, notation)}
        </>
      ),
    }));
    const output = steps.map(({ code }) => code).join(' ');
    const table = {
      ...alphabetSettings(alphabet, settings),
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
  pseudocode: [
    'for each code:',
    '  if it is in the table: write its phrase',
    '  else: write the last phrase + its first letter',
    '  add the last phrase + this one’s first letter',
  ],
  input: 'Codes',
  examples: [
    { name: 'From A, B and C', text: '1 2 4 5 2 3 4 6 1', settings: { alphabet: 'ABC' } },
    { name: 'A code not yet in the table', text: '66 65 256 257 65 260', settings: BYTES },
  ],
  fields: [...alphabetFields('decoder', LETTERS), FIRST_CODE],
  reads: readsNumbers,
  trace(text, settings) {
    const codes = readNumbers(text, 'code', 99_999);
    const alphabet = readAlphabet(settings, LETTERS);
    const { notation } = alphabet;
    const { quote, spell } = notation;
    const { initialTable, steps } = lzwDecodeSteps(codes, readOptions(alphabet, settings));
    const phrases = steps.map(({ code, phrase }) => ({ above: code, text: spell(phrase) }));
    const frames = steps.map((step, index) => ({
      says: step.known
        ? `Code ${step.code} is ${quote(step.phrase)}: write it${adding(step, notation)}.`
        : `Code ${step.code} is not in the table yet, so it is the phrase before and that phrase’s first letter: write ${quote(step.phrase)}, and add it.`,
      line: step.known ? 2 : 3,
      also: step.added ? [4] : [],
      draw: () => (
        <>
          <Strip title="Codes" cells={plainCells(codes, reading(index))} />
          <Strip title="Phrases" cells={written(phrases, index)} />
          {drawTable(initialTable, steps, index, step.code, notation)}
        </>
      ),
    }));
    return {
      frames,
      results: restored(
        steps.flatMap(({ phrase }) => phrase),
        notation,
      ),
    };
  },
};
