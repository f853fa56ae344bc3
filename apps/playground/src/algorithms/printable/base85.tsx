/** Base85 and its decoding, a group at a time. */
import {
  decodeSteps,
  encodeSteps,
  type Base85Step,
  type Base85StepOptions,
} from '@dopql/base85/steps';
import type { JSX } from 'preact';
import { count, formatNumber } from '../../ui/format.js';
import type { Algorithm, Field } from '../algorithm.js';
import { plainCells, reading, Strip, written } from '../drawing/parts.js';
import { READ, readInput, readsInput } from '../notation/input.js';
import { checkLength, HEX, LETTERS, restored, type Notation } from '../notation/symbols.js';

const VARIANTS: Record<string, Base85StepOptions> = {
  'RFC 1924': { variant: 'rfc1924' },
  Ascii85: { variant: 'ascii85' },
  Z85: { variant: 'z85' },
};
const VARIANT: Field = { key: 'variant', label: 'Alphabet', choices: Object.keys(VARIANTS) };
const POWERS = ['85⁴', '85³', '85²', '85', '1'];

const bytesOf = (steps: Base85Step[], { spell } = LETTERS): string[] =>
  steps.map(({ bytes }) => spell(bytes));
const textsOf = (steps: Base85Step[]): string[] => steps.map(({ text }) => text);
const lineOf = ({ text: { length } }: Base85Step): number =>
  length === 5 ? 2 : length > 1 ? 3 : 4;

function drawGroup({ bytes, digits, text }: Base85Step, { glyph } = LETTERS): JSX.Element {
  return (
    <div class="columns">
      <Strip
        title="The group’s bytes, over their values"
        cells={bytes.map((byte) => ({
          above: HEX.glyph(byte),
          text: glyph(byte),
          below: byte,
          tone: 'source',
        }))}
      />
      <Strip
        title="Its digits, over their characters"
        cells={digits.map((digit, at) => ({
          above: POWERS[at],
          text: digit,
          below: text[at],
          tone: at < text.length ? 'source' : 'faint',
        }))}
      />
    </div>
  );
}

function explain({ bytes, value, digits, text }: Base85Step, { quote }: Notation): string {
  const filled = bytes.length < 4 ? ', filled up with zeros,' : '';
  const outcome =
    text.length === 1
      ? 'Ascii85 shortens it to'
      : text.length < 5
        ? `keep ${text.length} digits,`
        : 'write';
  return `${quote(bytes)}${filled} is the number ${formatNumber(value)}, or ${digits.join(' ')} in base 85: ${outcome} “${text}”.`;
}

export const base85: Algorithm = {
  id: 'base85',
  name: 'Base85',
  summary:
    'Reads four bytes as one number, highest first, and writes its five digits in base 85. A last group of n bytes takes n + 1 digits.',
  pseudocode: [
    'for each 4 bytes, as one number:',
    '  a whole group: write its 5 digits in base 85',
    '  n < 4 bytes: pad with 0s, write n + 1 digits',
    '  four zeros in Ascii85: write z',
  ],
  examples: [
    { name: 'Hello world!', text: 'Hello world!' },
    {
      name: 'Five zero bytes in Ascii85',
      text: '‹00›'.repeat(5),
      settings: { variant: 'Ascii85' },
    },
  ],
  fields: [READ, VARIANT],
  reads: readsInput,
  trace(text, settings) {
    const { bytes, notation } = readInput(text, settings);
    const steps = encodeSteps(bytes, VARIANTS[settings.variant]);
    const frames = steps.map((step, index) => ({
      says: explain(step, notation),
      line: lineOf(step),
      draw: () => (
        <>
          <Strip
            title="Text, in groups"
            cells={plainCells(bytesOf(steps, notation), reading(index))}
          />
          <Strip title="Written" cells={written(plainCells(textsOf(steps)), index)} />
          {drawGroup(step, notation)}
        </>
      ),
    }));
    const output = textsOf(steps).join('');
    return {
      frames,
      results: { Base85: output },
      next: { unbase85: { text: output, settings: { variant: settings.variant } } },
    };
  },
};

export const inverseBase85: Algorithm = {
  id: 'unbase85',
  name: 'Base85 decoding',
  summary:
    'Reads five digits as one number, and writes its four bytes. A short last group is filled up with the highest digit, 84.',
  pseudocode: [
    'for each 5 digits, as one number:',
    '  a whole group: write its 4 bytes',
    '  n < 5 digits: pad with 84s, write n − 1 bytes',
    '  z in Ascii85: write four zeros',
  ],
  input: 'Base85 text',
  examples: [
    { name: 'RFC 1924', text: 'NM&qnZy<MXa%^NF' },
    { name: 'Ascii85', text: '@:E_W~>', settings: { variant: 'Ascii85' } },
    { name: 'Five zero bytes', text: 'z!!', settings: { variant: 'Ascii85' } },
  ],
  fields: [VARIANT],
  reads: (text) => `text, ${count(LETTERS.read(text).length, 'byte')}`,
  trace(text, { variant }) {
    const steps = decodeSteps(LETTERS.read(text), VARIANTS[variant]);
    const bytes = steps.flatMap((step) => step.bytes);
    checkLength(bytes.length, 'the restored text', 'byte');
    const frames = steps.map((step, index) => ({
      says: `“${step.text}” stands for the digits ${step.digits.join(' ')}, or the number ${formatNumber(step.value)}: write ${LETTERS.quote(step.bytes)}.`,
      line: lineOf(step),
      draw: () => (
        <>
          <Strip title="Digits, in groups" cells={plainCells(textsOf(steps), reading(index))} />
          <Strip title="Text" cells={written(plainCells(bytesOf(steps)), index)} />
          {drawGroup(step)}
        </>
      ),
    }));
    return { frames, results: restored(bytes) };
  },
};
