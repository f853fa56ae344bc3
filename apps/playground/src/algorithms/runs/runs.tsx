/** Run-length coding in each of its forms, zero runs among them, and their decoding. */
import { decodeSteps, encodeSteps, type RunStep, type RunStepOptions } from '@dopql/rle/steps';
import { count } from '../../ui/format.js';
import type { Algorithm, Field, Frame } from '../algorithm.js';
import { plainCells, reading, Strip, written } from '../drawing/parts.js';
import { HEX, LETTERS, MAX_LENGTH, NUMBERS, readText, type Notation } from '../notation/symbols.js';

/** How a form's two sides are written, and what one of its runs means. */
interface Form {
  options: RunStepOptions;
  plain: Pick<Notation, 'spell'>;
  coded: Notation;
  describe(step: RunStep): string;
}

const repeated = ({ plain }: RunStep): string =>
  `${LETTERS.quote([plain[0]])} ${count(plain.length, 'time')}`;

function describePixels({ plain, coded: [times, ...pixel] }: RunStep): string {
  if (times === 0) return `the remainder ${LETTERS.quote(plain)}, too short for a pixel`;
  return `the pixel ${LETTERS.quote(pixel)} ${count(times, 'time')}`;
}

function packets(form: 'packBits' | 'pdfRunLength', mark: string): Form {
  function describe(step: RunStep): string {
    const { length } = step.plain;
    if (length === 0) return mark;
    return step.coded[0] < 128
      ? `${LETTERS.quote(step.plain)} as it is, under the header ${length} − 1`
      : `${repeated(step)}, under the header 257 − ${length}`;
  }
  return { options: { form }, plain: LETTERS, coded: HEX, describe };
}

const FORMS: Record<string, Form> = {
  'Count, then symbol': { options: {}, plain: LETTERS, coded: LETTERS, describe: repeated },
  'Symbol, then count': {
    options: { symbolFirst: true },
    plain: LETTERS,
    coded: LETTERS,
    describe: repeated,
  },
  'Bit runs': {
    options: { form: 'bitRuns' },
    plain: { spell: (bits) => [...bits].join('') },
    coded: HEX,
    describe: ({ plain }) =>
      `${count(plain.length, 'bit')} of colour ${plain[0]}, which is the top bit`,
  },
  'Byte runs': { options: { form: 'byteRuns' }, plain: LETTERS, coded: HEX, describe: repeated },
  'RGB pixel runs': {
    options: { form: 'pixelRuns' },
    plain: LETTERS,
    coded: HEX,
    describe: describePixels,
  },
  PackBits: packets('packBits', 'the header 128, which is skipped'),
  'PDF RunLength': packets('pdfRunLength', 'the header 128, which ends the data'),
};
const FORM: Field = { key: 'form', label: 'Form', choices: Object.keys(FORMS) };

const ZEROS: Form = {
  options: { form: 'zeroRuns' },
  plain: NUMBERS,
  coded: NUMBERS,
  describe({ plain: [value, ...more], coded }) {
    if (value > 0)
      return `the value ${value}, ${coded.length > 1 ? 'less 253 behind the escape 255' : 'moved up by two'}`;
    const run = more.length + 1;
    return `a run of ${count(run, 'zero')} (${run} + 1 is ${(run + 1).toString(2)} in binary, taken lowest first without the leading 1)`;
  },
};

function framesOf(steps: RunStep[], form: Form, from: 'plain' | 'coded'): Frame[] {
  const to = from === 'plain' ? 'coded' : 'plain';
  const [read, made] = ([from, to] as const).map((side) =>
    steps.map((step) => form[side].spell(step[side]) || '–'),
  );
  return steps.map((step, index) => ({
    says:
      from === 'plain'
        ? `Next comes ${form.describe(step)}: write “${made[index]}”.`
        : `“${read[index]}” stands for ${form.describe(step)}.`,
    draw: () => (
      <>
        <Strip title="Input, in runs" cells={plainCells(read, reading(index))} />
        <Strip title="Written" cells={written(plainCells(made), index)} />
      </>
    ),
  }));
}

function encode(bytes: Uint8Array, form: Form): { frames: Frame[]; output: string } {
  const steps = encodeSteps(bytes, form.options);
  return {
    frames: framesOf(steps, form, 'plain'),
    output: form.coded.spell(steps.flatMap(({ coded }) => coded)),
  };
}

function decode(text: string, form: Form): { frames: Frame[]; output: string } {
  const steps = decodeSteps(form.coded.read(text), {
    ...form.options,
    maxOutputLength: MAX_LENGTH,
  });
  if (steps.length === 0) throw new Error('the input has no runs');
  const plain = steps.flatMap((step) => step.plain);
  const frames = framesOf(steps, form, 'coded');
  if (form.options.form !== 'bitRuns') return { frames, output: form.plain.spell(plain) };
  const bytes = plain.join('').match(/.{8}/g) ?? [];
  return { frames, output: LETTERS.spell(bytes.map((bits) => parseInt(bits, 2))) };
}

const NOTES =
  'In the two text forms a backslash precedes a digit or a backslash; the others are bytes in hex.';

export const runs: Algorithm = {
  id: 'runs',
  name: 'Run-length coding',
  summary: `Writes each run of equal symbols as its length and the symbol. ${NOTES}`,
  examples: [
    { name: 'AAABBCCCC', text: 'AAABBCCCC' },
    { name: 'Symbol first', text: 'wwwaaadxxxxxxxxywww', settings: { form: 'Symbol, then count' } },
    { name: 'Bits', text: '‹00›‹0f›‹ff›‹c0›', settings: { form: 'Bit runs' } },
  ],
  fields: [FORM],
  trace(text, settings) {
    const { frames, output } = encode(readText(text), FORMS[settings.form]);
    return { frames, results: { Runs: output }, next: { unruns: { text: output, settings } } };
  },
};

export const inverseRuns: Algorithm = {
  id: 'unruns',
  name: 'Run-length decoding',
  summary: `Repeats each symbol as often as its count says. ${NOTES}`,
  input: 'Runs',
  examples: [
    { name: '3A2B4C', text: '3A2B4C' },
    { name: '128 in PackBits', text: '80 00 41', settings: { form: 'PackBits' } },
    { name: '128 in PDF', text: '80 00 41', settings: { form: 'PDF RunLength' } },
  ],
  fields: [FORM],
  trace(text, { form }) {
    const { frames, output } = decode(text, FORMS[form]);
    return { frames, results: { 'Restored text': output || '(empty)' } };
  },
};

export const zeros: Algorithm = {
  id: 'zeros',
  name: 'Zero runs',
  summary:
    'A run of n zeros becomes the binary digits of n + 1, lowest first, without the leading 1. Any other value moves up by two.',
  input: 'Values, such as the ranks of move-to-front',
  examples: [
    { name: 'The ranks of bananaaa!$', text: '3 3 4 1 1 1 0 0 4 4' },
    { name: 'The ranks of ioioio', text: '4 0 0 1 3 0 0' },
  ],
  fields: [],
  trace(text) {
    const { frames, output } = encode(readText(text, NUMBERS), ZEROS);
    return {
      frames,
      results: { Symbols: output },
      next: { huffman: { text: output }, unzeros: { text: output } },
    };
  },
};

export const inverseZeros: Algorithm = {
  id: 'unzeros',
  name: 'Zero-run decoding',
  summary: 'The symbols 0 and 1 spell the length of a run of zeros. Any other moves down by two.',
  input: 'Symbols',
  examples: [{ name: 'The runs of bananaaa!$', text: '5 5 6 3 3 3 1 6 6' }],
  fields: [],
  trace(text) {
    const { frames, output } = decode(text, ZEROS);
    return { frames, results: { Values: output } };
  },
};
