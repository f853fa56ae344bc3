/** Arithmetic coding with exact intervals, and its decoding. */
import {
  intervalDecodeSteps,
  intervalSteps,
  type IntervalPart,
  type IntervalSteps,
} from '@dopql/arithmetic/steps';
import type { JSX } from 'preact';
import { count } from '../../ui/format.js';
import { Figure } from '../../ui/layout.js';
import type { Algorithm, Field, Settings } from '../algorithm.js';
import { Intervals } from '../drawing/Intervals.js';
import { Log, plainCells, reading, Sheet, Strip, written } from '../drawing/parts.js';
import { readInteger } from '../notation/settings.js';
import { MAX_LENGTH, readCharacters } from '../notation/symbols.js';
import { readPairs } from '../notation/tables.js';

const FIELDS: Field[] = [
  {
    key: 'probabilities',
    label: 'Probabilities',
    placeholder: 'Such as A=0.5, B=1/5, N=30%',
    wide: true,
  },
  { key: 'radix', label: 'Codeword in', choices: ['Binary', 'Decimal'] },
  { key: 'notation', label: 'Numbers as', choices: ['Decimals', 'Fractions'] },
];
const SEVEN = { probabilities: 'A=.2, B=.1, C=.2, D=.05, E=.3, F=.05, $=.1' };

const readProbabilities = ({ probabilities }: Settings): [string, string][] =>
  readPairs(probabilities, 'probability', 'A=0.2, A=1/5 or space=20%');
const radixOf = ({ radix }: Settings): 2 | 10 => (radix === 'Decimal' ? 10 : 2);
const formOf = ({ notation }: Settings): 'fraction' | 'decimal' =>
  notation === 'Fractions' ? 'fraction' : 'decimal';

function interval({ low, high }: IntervalPart, settings: Settings): string {
  return `[${low[formOf(settings)]}, ${high[formOf(settings)]})`;
}

function drawIntervals(
  { model, steps }: IntervalSteps,
  index: number,
  settings: Settings,
): JSX.Element {
  const form = formOf(settings);
  return (
    <>
      <Figure title="Each interval, magnified">
        <Intervals model={model} steps={steps.slice(0, index + 1)} />
      </Figure>
      <div class="columns">
        <Log
          title="Intervals"
          head={['After', 'Low', 'High']}
          rows={steps.map(({ symbol, low, high }) => [symbol, low[form], high[form]])}
          current={index}
        />
        <Sheet
          title="Model"
          head={['Symbol', 'Probability', 'From']}
          rows={model.map(({ symbol, probability, low }) => [symbol, probability[form], low[form]])}
          current={model.findIndex(({ symbol }) => symbol === steps[index]?.symbol)}
        />
      </div>
    </>
  );
}

export const arithmetic: Algorithm = {
  id: 'arithmetic',
  name: 'Arithmetic coding',
  summary:
    'Narrows [0, 1) to each symbol’s part in turn. Probabilities divide an interval in the order in which you list them; without any, the text’s own counts are used.',
  examples: [
    { name: 'BANANA', text: 'BANANA' },
    { name: 'CAEE$', text: 'CAEE$', settings: SEVEN },
    { name: 'CAEE$, in decimal', text: 'CAEE$', settings: { ...SEVEN, radix: 'Decimal' } },
  ],
  fields: FIELDS,
  trace(text, settings) {
    const symbols = readCharacters(text);
    const probabilities = settings.probabilities.trim() ? readProbabilities(settings) : undefined;
    const missing =
      probabilities && symbols.find((symbol) => probabilities.every(([known]) => known !== symbol));
    if (missing) throw new Error(`the probabilities lack the text’s “${missing}”`);

    const radix = radixOf(settings);
    const coding = intervalSteps(symbols, { probabilities, radix });
    const { model, steps, codeword, codewordValue } = coding;
    const draw = (index: number): JSX.Element => (
      <>
        <Strip title="Text" cells={plainCells(symbols, reading(index))} />
        {drawIntervals(coding, index, settings)}
      </>
    );
    const ending =
      radix === 2
        ? `binary fraction in the last interval is 0.${codeword}, which is ${codewordValue[formOf(settings)]}: send its ${count(codeword.length, 'bit')}`
        : `decimal in the last interval is 0.${codeword}: send its ${count(codeword.length, 'digit')}`;
    const frames = [
      ...steps.map((step, index) => ({
        says: `Keep the part of the interval that belongs to “${step.symbol}”: ${interval(step, settings)}.`,
        draw: () => draw(index),
      })),
      { says: `The shortest ${ending}.`, draw: () => draw(steps.length) },
    ];
    const table = model
      .map(({ symbol, probability }) => `${symbol}=${probability.fraction}`)
      .join(', ');
    return {
      frames,
      results: {
        Interval: interval(steps[steps.length - 1], settings),
        Codeword: radix === 2 ? codeword : `0.${codeword}`,
        ...(!probabilities && { Probabilities: table }),
      },
      next: {
        unarithmetic: {
          text: codeword,
          settings: { ...settings, probabilities: table, length: String(symbols.length) },
        },
      },
    };
  },
};

export const inverseArithmetic: Algorithm = {
  id: 'unarithmetic',
  name: 'Arithmetic decoding',
  summary:
    'Finds the part of the interval that holds the codeword, writes its symbol, and goes on within it. A codeword does not say where its message ends, so give a length or an end symbol.',
  input: 'Codeword',
  examples: [
    {
      name: 'Four letters',
      text: '00011011010',
      settings: { probabilities: 'a=.1, b=.2, c=.7', length: '4' },
    },
    { name: 'Up to a $', text: '0.332', settings: { ...SEVEN, radix: 'Decimal', end: '$' } },
  ],
  fields: [
    ...FIELDS,
    { key: 'length', label: 'Symbols to read', placeholder: `Up to ${MAX_LENGTH}` },
    { key: 'end', label: 'Or an end symbol', placeholder: 'None' },
  ],
  trace(text, settings) {
    const terminator = settings.end ? readCharacters(settings.end).join('') : undefined;
    const most = terminator ? settings.length || String(MAX_LENGTH) : settings.length;
    const coding = intervalDecodeSteps(
      text.replace(/^\s*0?\.|\s/g, ''),
      readProbabilities(settings),
      {
        length: readInteger(most, 'the symbols to read', 1, MAX_LENGTH),
        terminator,
        radix: radixOf(settings),
      },
    );
    const symbols = coding.steps.map(({ symbol }) => symbol);
    const frames = coding.steps.map((step, index) => ({
      says: `The codeword, ${coding.codewordValue[formOf(settings)]}, lies in ${interval(step, settings)}, the part of “${step.symbol}”: write it.`,
      draw: () => (
        <>
          <Strip title="Text" cells={written(plainCells(symbols), index)} />
          {drawIntervals(coding, index, settings)}
        </>
      ),
    }));
    return { frames, results: { 'Restored text': symbols.join('') } };
  },
};
