/** Run-length coding in each of its forms, zero runs among them, and their decoding. */
import { decodeSteps, encodeSteps, type RunStep } from '@dopql/rle/steps';
import { count } from '../../ui/format.js';
import type { Algorithm, Frame } from '../algorithm.js';
import { plainCells, reading, Strip, written } from '../drawing/parts.js';
import { AS_TEXT, handOn, readField, readInput, readsInput } from '../notation/input.js';
import { mayBeList } from '../notation/lists.js';
import { readBits, readsBits, readsNumbers } from '../notation/settings.js';
import { HEX, LETTERS, MAX_LENGTH, NUMBERS, readText, restored } from '../notation/symbols.js';
import { bytesOfBits, decodeBits, encodeBits, isBits, mayBeBits } from './bits.js';
import { BIT_RUNS, FORM, FORMS, ZEROS, type Form } from './forms.js';

const READ = readField({
  isAmbiguous: (text, settings) => mayBeList(text) || mayBeBits(text, settings),
  inOldLinks: ({ form }) => (form === BIT_RUNS ? undefined : AS_TEXT),
});

function framesOf(
  steps: RunStep[],
  form: Form,
  from: 'plain' | 'coded',
  symbols = LETTERS,
): Frame[] {
  const to = from === 'plain' ? 'coded' : 'plain';
  const [read, made] = ([from, to] as const).map((side) =>
    steps.map((step) => (form[side] ?? symbols).spell(step[side]) || '–'),
  );
  return steps.map((step, index) => ({
    says:
      from === 'plain'
        ? `Next comes ${form.describe(step, symbols)}: write “${made[index]}”.`
        : `“${read[index]}” stands for ${form.describe(step, symbols)}.`,
    line: form.line?.(step) ?? 2,
    draw: () => (
      <>
        <Strip title="Input, in runs" cells={plainCells(read, reading(index))} />
        <Strip title="Written" cells={written(plainCells(made), index)} />
      </>
    ),
  }));
}

const joined = (steps: RunStep[], side: keyof RunStep): number[] =>
  steps.flatMap((step) => step[side]);

function decode(text: string, { coded, options }: Form): RunStep[] {
  const runs = coded.read(text);
  if (runs.length === 0) throw new Error('the input has no runs');
  if (options.form === 'bitRuns') return decodeBits(runs);
  return decodeSteps(runs, { ...options, maxOutputLength: MAX_LENGTH });
}

function restoredBits(bits: string): Record<string, string> {
  return { ...(bits.length % 8 === 0 && restored(bytesOfBits(bits))), 'Restored bits': bits };
}

const NOTES =
  'In the two text forms a backslash precedes a digit or a backslash; the others are bytes in hex.';

export const runs: Algorithm = {
  id: 'runs',
  name: 'Run-length coding',
  summary: `Writes each run of equal symbols as its length and the symbol. ${NOTES}`,
  pseudocode: [
    'cut the input into runs, and for each:',
    '  if it is a run: write its count and symbol',
    '  if it is unpacked bytes: write a header, then them',
    'PDF only: write the end mark, 128',
  ],
  examples: [
    { name: 'AAABBCCCC', text: 'AAABBCCCC' },
    { name: 'Symbol first', text: 'wwwaaadxxxxxxxxywww', settings: { form: 'Symbol, then count' } },
    { name: 'Bits', text: '0000011100', settings: { form: BIT_RUNS } },
    { name: 'PDF', text: 'AAAAbcd', settings: { form: 'PDF RunLength' } },
  ],
  fields: [READ, FORM],
  reads: (text, settings) =>
    isBits(text, settings) ? `a list of ${readsBits(text, settings)}` : readsInput(text, settings),
  trace(text, settings) {
    const form = FORMS[settings.form];
    const input = isBits(text, settings) ? undefined : readInput(text, settings);
    const steps = input ? encodeSteps(input.bytes, form.options) : encodeBits(readBits(text));
    const output = form.coded.spell(joined(steps, 'coded'));
    return {
      frames: framesOf(steps, form, 'plain', input?.notation),
      results: { Runs: output },
      next: { unruns: { text: output, settings: { form: settings.form } } },
    };
  },
};

export const inverseRuns: Algorithm = {
  id: 'unruns',
  name: 'Run-length decoding',
  summary: `Repeats each symbol as often as its count says. ${NOTES}`,
  pseudocode: [
    'for each count or header:',
    '  if it is a run: repeat its symbol',
    '  if it is unpacked bytes: copy them',
    '  if it is 128: skip it, or in PDF, stop',
  ],
  input: 'Runs',
  examples: [
    { name: '3A2B4C', text: '3A2B4C' },
    { name: '128 in PackBits', text: '80 00 41', settings: { form: 'PackBits' } },
    { name: '128 in PDF', text: '80 00 41', settings: { form: 'PDF RunLength' } },
  ],
  fields: [FORM],
  reads: (text, { form }) => {
    const { coded } = FORMS[form];
    return `${coded === HEX ? 'hex' : 'text'}, ${count(coded.read(text).length, 'byte')}`;
  },
  trace(text, { form }) {
    const steps = decode(text, FORMS[form]);
    const plain = joined(steps, 'plain');
    return {
      frames: framesOf(steps, FORMS[form], 'coded'),
      results: form === BIT_RUNS ? restoredBits(plain.join('')) : restored(plain),
    };
  },
};

export const zeros: Algorithm = {
  id: 'zeros',
  name: 'Zero runs',
  summary:
    'A run of n zeros becomes the binary digits of n + 1, lowest first, without the leading 1. Any other value moves up by two.',
  pseudocode: [
    'for each run of n zeros, or other value v:',
    '  zeros: write the bits of n + 1, lowest first, less the top one',
    '  v < 253: write v + 2',
    '  v ≥ 253: write 255, then v − 253',
  ],
  input: 'Values, such as the ranks of move-to-front',
  examples: [
    { name: 'The ranks of bananaaa!$', text: '3 3 4 1 1 1 0 0 4 4' },
    { name: 'The ranks of ioioio', text: '4 0 0 1 3 0 0' },
    { name: 'A large value', text: '0 0 0 254 1' },
  ],
  fields: [],
  reads: readsNumbers,
  trace(text) {
    const steps = encodeSteps(readText(text, NUMBERS), ZEROS.options);
    const symbols = joined(steps, 'coded');
    const output = NUMBERS.spell(symbols);
    return {
      frames: framesOf(steps, ZEROS, 'plain'),
      results: { Symbols: output },
      next: { huffman: handOn(symbols, NUMBERS), unzeros: { text: output } },
    };
  },
};

export const inverseZeros: Algorithm = {
  id: 'unzeros',
  name: 'Zero-run decoding',
  summary: 'The symbols 0 and 1 spell the length of a run of zeros. Any other moves down by two.',
  pseudocode: [
    'for each string of 0s and 1s, or symbol s:',
    '  bits: add a top 1 to get n + 1, and write n zeros',
    '  s < 255: write s − 2',
    '  s = 255: write 253 + the next symbol',
  ],
  input: 'Symbols',
  examples: [
    { name: 'The runs of bananaaa!$', text: '5 5 6 3 3 3 1 6 6' },
    { name: 'A large value', text: '0 0 255 1 3' },
  ],
  fields: [],
  reads: readsNumbers,
  trace(text) {
    const steps = decode(text, ZEROS);
    return {
      frames: framesOf(steps, ZEROS, 'coded'),
      results: { Values: NUMBERS.spell(joined(steps, 'plain')) },
    };
  },
};
