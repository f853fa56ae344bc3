/** LZ78 and LZW, which build a table of phrases. */
import {
  lz78Steps,
  lzwDecodeSteps,
  lzwEncodeSteps,
  type LzwCodeOptions,
  type TableEntry,
} from '@dopql/lz/steps';
import type { JSX } from 'preact';
import { glyph, spell } from '../ui/format.js';
import { toBytes } from '../ui/text.js';
import type { Algorithm, Field, Settings } from './algorithm.js';
import { byteCells, quote, reading, Sheet, Strip, written } from './parts.js';
import { ALPHABET_FIELDS, readAlphabet, readCodes, readInteger, TEXT_LETTERS } from './settings.js';

type Adding = { added: TableEntry | null };

/** The table after step `index`, with the entry that it `used` and the one that it added. */
function drawTable(
  initial: TableEntry[],
  steps: Adding[],
  index: number,
  used: number,
): JSX.Element {
  const entries = [...initial, ...steps.slice(0, index + 1).flatMap(({ added }) => added ?? [])];
  const usedRow = used - entries[0].code;
  const current = steps[index].added ? entries.length - 1 : usedRow;
  return (
    <Sheet
      title="Table: the entry used in amber, the new one in green"
      head={['Code', 'Phrase']}
      rows={entries.map(({ code, phrase }) => [code, spell(phrase) || '(empty)'])}
      current={current}
      tone={(row) =>
        row === current && steps[index].added ? 'made' : row === usedRow ? 'source' : undefined
      }
    />
  );
}

function adding({ added }: Adding): string {
  return added ? `, and add ${quote(added.phrase)} as ${added.code}` : '';
}

export const lz78: Algorithm = {
  id: 'lz78',
  name: 'LZ78',
  summary:
    'Writes the number of the longest known phrase and the letter after it, which together make a new phrase.',
  example: 'abbcbcababcaabcaab',
  fields: [],
  trace(text) {
    const bytes = toBytes(text);
    const steps = lz78Steps(bytes);
    const pairs = steps.map(
      ({ label, next }) => `(${label},${next === null ? 'end' : glyph(next)})`,
    );
    const frames = steps.map((step, index) => ({
      says: `${step.label === 0 ? 'Only the empty phrase matches' : `The longest known phrase is ${quote(step.match)}`}: write ${pairs[index]}${adding(step)}.`,
      draw: () => (
        <>
          <Strip
            title="Text"
            cells={byteCells(bytes, reading(step.position, step.match.length + 1))}
          />
          <Strip
            title="Pairs"
            cells={written(
              pairs.map((text) => ({ text })),
              index,
            )}
          />
          {drawTable([{ code: 0, phrase: [] }], steps, index, step.label)}
        </>
      ),
    }));
    return { frames, results: { Pairs: pairs.join(' ') } };
  },
};

const LZW_EXAMPLE = 'ABABBABCABABBA';
const LZW_FIELDS: Field[] = [
  ...ALPHABET_FIELDS,
  { key: 'firstCode', label: 'First code', placeholder: '1, or 0 for all bytes' },
];

function readLzwOptions(settings: Settings, text: Uint8Array): LzwCodeOptions {
  const alphabet = readAlphabet(settings, text);
  const firstCode = settings.firstCode || (alphabet.length === 256 ? '0' : '1');
  return { alphabet, firstCode: readInteger(firstCode, 'the first code', 0, 9999) };
}

export const lzw: Algorithm = {
  id: 'lzw',
  name: 'LZW',
  summary:
    'Starts with a code for each letter, writes the code of the longest known phrase, and adds that phrase with the next letter.',
  example: LZW_EXAMPLE,
  fields: LZW_FIELDS,
  trace(text, settings) {
    const bytes = toBytes(text);
    const { initialTable, steps } = lzwEncodeSteps(bytes, readLzwOptions(settings, bytes));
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
    return { frames, results: { Codes: steps.map(({ code }) => code).join(' ') } };
  },
};

export const inverseLzw: Algorithm = {
  id: 'unlzw',
  name: 'LZW decoding',
  summary: 'Rebuilds the writer’s table from the codes alone, one entry behind it.',
  example: LZW_EXAMPLE,
  fields: [
    ...LZW_FIELDS,
    { key: 'codes', label: 'Or codes to decode', placeholder: 'Those of the text', wide: true },
  ],
  trace(text, settings) {
    const bytes = toBytes(text);
    const typed = readCodes(settings.codes);
    // Typed codes use the text only as a source of letters.
    const ownAlphabet = typed.length > 0 && (settings.alphabet || settings.preset !== TEXT_LETTERS);
    const options = readLzwOptions(settings, ownAlphabet ? new Uint8Array(0) : bytes);
    const codes =
      typed.length > 0 ? typed : lzwEncodeSteps(bytes, options).steps.map(({ code }) => code);
    const { initialTable, steps } = lzwDecodeSteps(codes, options);
    const phrases = steps.map(({ code, phrase }) => ({ above: code, text: spell(phrase) }));
    const frames = steps.map((step, index) => ({
      says: step.known
        ? `Code ${step.code} is ${quote(step.phrase)}: write it${adding(step)}.`
        : `Code ${step.code} is not in the table yet, so it is the phrase before and that phrase’s first letter: write ${quote(step.phrase)}, and add it.`,
      draw: () => (
        <>
          <Strip
            title="Codes"
            cells={codes.map((text, at) => ({ text, tone: reading(index)(at) }))}
          />
          <Strip title="Phrases" cells={written(phrases, index)} />
          {drawTable(initialTable, steps, index, step.code)}
        </>
      ),
    }));
    return { frames, results: { 'Restored text': phrases.map(({ text }) => text).join('') } };
  },
};
