/** The forms of run-length coding: how each is written, and what its runs mean. */
import type { RunStep, RunStepOptions } from '@dopql/rle/steps';
import { count } from '../../ui/format.js';
import type { Field } from '../algorithm.js';
import { HEX, LETTERS, NUMBERS, type Notation } from '../notation/symbols.js';

/** How a form's two sides are written, and what one of its runs means. */
export interface Form {
  options: RunStepOptions;
  /** Unless given, the input's own notation. */
  plain?: Pick<Notation, 'spell'>;
  coded: Notation;
  describe(step: RunStep, symbols: Notation): string;
  /** The line of the pseudocode for a run, if not line 2. */
  line?(step: RunStep): number;
}

const repeated = ({ plain }: RunStep, { quote }: Notation): string =>
  `${quote([plain[0]])} ${count(plain.length, 'time')}`;

function describePixels({ plain, coded: [times, ...pixel] }: RunStep, { quote }: Notation): string {
  if (times === 0) return `the remainder ${quote(plain)}, too short for a pixel`;
  return `the pixel ${quote(pixel)} ${count(times, 'time')}`;
}

function packets(form: 'packBits' | 'pdfRunLength', mark: string): Form {
  function describe(step: RunStep, symbols: Notation): string {
    const { length } = step.plain;
    if (length === 0) return mark;
    return step.coded[0] < 128
      ? `${symbols.quote(step.plain)} as it is, under the header ${length} − 1`
      : `${repeated(step, symbols)}, under the header 257 − ${length}`;
  }
  const line = ({ coded: [header] }: RunStep): number => (header > 128 ? 2 : header < 128 ? 3 : 4);
  return { options: { form }, coded: HEX, describe, line };
}

export const BIT_RUNS = 'Bit runs';

export const FORMS: Record<string, Form> = {
  'Count, then symbol': { options: {}, coded: LETTERS, describe: repeated },
  'Symbol, then count': {
    options: { symbolFirst: true },

    coded: LETTERS,
    describe: repeated,
  },
  [BIT_RUNS]: {
    options: { form: 'bitRuns' },
    plain: { spell: (bits) => [...bits].join('') },
    coded: HEX,
    describe: ({ plain }) =>
      `${count(plain.length, 'bit')} of colour ${plain[0]}, which is the top bit`,
  },
  'Byte runs': { options: { form: 'byteRuns' }, coded: HEX, describe: repeated },
  'RGB pixel runs': {
    options: { form: 'pixelRuns' },

    coded: HEX,
    describe: describePixels,
    line: ({ coded: [times] }) => (times === 0 ? 3 : 2),
  },
  PackBits: packets('packBits', 'the header 128, which is skipped'),
  'PDF RunLength': packets('pdfRunLength', 'the header 128, which ends the data'),
};
export const FORM: Field = { key: 'form', label: 'Form', choices: Object.keys(FORMS) };

export const ZEROS: Form = {
  options: { form: 'zeroRuns' },
  plain: NUMBERS,
  coded: NUMBERS,
  line: ({ plain: [value], coded }) => (value === 0 ? 2 : coded.length === 1 ? 3 : 4),
  describe({ plain: [value, ...more], coded }) {
    if (value > 0)
      return `the value ${value}, ${coded.length > 1 ? 'less 253 behind the escape 255' : 'moved up by two'}`;
    const run = more.length + 1;
    return `a run of ${count(run, 'zero')} (${run} + 1 is ${(run + 1).toString(2)} in binary, taken lowest first without the leading 1)`;
  },
};
