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
import {
  charactersOf,
  readCharacters,
  readsCharacters,
  spellCharacter,
  spellCharacters,
} from '../notation/characters.js';
import { READ } from '../notation/input.js';
import { isSymbol } from '../notation/lists.js';
import { readInteger } from '../notation/settings.js';
import { LETTERS, MAX_LENGTH, NUMBERS, type Notation } from '../notation/symbols.js';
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

/** Without a text to go by, the symbols are numbers if any has several digits. */
function readProbabilities(
  { probabilities }: Settings,
  ofText?: Notation,
): { pairs: [symbol: string, probability: string][]; notation: Notation } {
  const entries = readPairs(probabilities, 'probability', 'A=0.2, A=1/5 or space=20%');
  const notation = ofText ?? (entries.every(([typed]) => isSymbol(typed)) ? LETTERS : NUMBERS);
  return {
    pairs: entries.map(([typed, value]) => [readCharacter(typed, notation), value]),
    notation,
  };
}

function readCharacter(typed: string, notation: Notation): string {
  const [character, ...more] = charactersOf({ typed, notation });
  if (more.length > 0) throw new Error(`“${typed}” is more than one symbol`);
  return character;
}

/** The same steps with each symbol as it is printed. */
function spelled(coding: IntervalSteps, notation: Notation): IntervalSteps {
  const show = <Part extends IntervalPart>(part: Part): Part => ({
    ...part,
    symbol: spellCharacter(part.symbol, notation),
  });
  return { ...coding, model: coding.model.map(show), steps: coding.steps.map(show) };
}

const readDigits = (codeword: string): string => codeword.replace(/^\s*0?\.|\s/g, '');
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
  pseudocode: [
    'from [0, 1), for each symbol:',
    '  divide the interval by the probabilities',
    '  keep the symbol’s part',
    'send the shortest fraction in the interval',
  ],
  examples: [
    { name: 'BANANA', text: 'BANANA' },
    { name: 'CAEE$', text: 'CAEE$', settings: SEVEN },
    { name: 'CAEE$, in decimal', text: 'CAEE$', settings: { ...SEVEN, radix: 'Decimal' } },
  ],
  fields: [READ, ...FIELDS],
  reads: readsCharacters,
  trace(text, settings) {
    const { symbols, notation } = readCharacters(text, settings);
    const probabilities = settings.probabilities.trim()
      ? readProbabilities(settings, notation).pairs
      : undefined;
    const missing =
      probabilities && symbols.find((symbol) => probabilities.every(([known]) => known !== symbol));
    if (missing)
      throw new Error(`the probabilities lack the text’s “${spellCharacter(missing, notation)}”`);

    const radix = radixOf(settings);
    const coding = spelled(intervalSteps(symbols, { probabilities, radix }), notation);
    const { model, steps, codeword, codewordValue } = coding;
    const draw = (index: number): JSX.Element => (
      <>
        <Strip
          title="Text"
          cells={plainCells(
            steps.map(({ symbol }) => symbol),
            reading(index),
          )}
        />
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
        line: 3,
        also: [2],
        draw: () => draw(index),
      })),
      { says: `The shortest ${ending}.`, line: 4, draw: () => draw(steps.length) },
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
          settings: {
            radix: settings.radix,
            notation: settings.notation,
            probabilities: table,
            length: String(symbols.length),
          },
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
  pseudocode: [
    'from [0, 1), until the message ends:',
    '  divide the interval by the probabilities',
    '  keep the part that holds the codeword, and write its symbol',
  ],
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
    { key: 'length', label: 'Symbols to read', placeholder: `Up to ${MAX_LENGTH}`, clears: 'end' },
    { key: 'end', label: 'Or an end symbol', placeholder: 'None', clears: 'length' },
  ],
  reads: (text, settings) => `the ${settings.radix.toLowerCase()} fraction 0.${readDigits(text)}`,
  trace(text, settings) {
    const { pairs, notation } = readProbabilities(settings);
    const terminator = settings.end ? readCharacter(settings.end, notation) : undefined;
    if (!terminator && !settings.length)
      throw new Error('give the number of symbols to read, or an end symbol');
    const decoded = intervalDecodeSteps(readDigits(text), pairs, {
      length: readInteger(
        settings.length || String(MAX_LENGTH),
        'the symbols to read',
        1,
        MAX_LENGTH,
      ),
      terminator,
      radix: radixOf(settings),
    });
    const coding = spelled(decoded, notation);
    const symbols = coding.steps.map(({ symbol }) => symbol);
    const frames = coding.steps.map((step, index) => ({
      says: `The codeword, ${coding.codewordValue[formOf(settings)]}, lies in ${interval(step, settings)}, the part of “${step.symbol}”: write it.`,
      line: 3,
      also: [2],
      draw: () => (
        <>
          <Strip title="Text" cells={written(plainCells(symbols), index)} />
          {drawIntervals(coding, index, settings)}
        </>
      ),
    }));
    return {
      frames,
      results: {
        'Restored text': spellCharacters(
          decoded.steps.map(({ symbol }) => symbol),
          notation,
        ),
      },
    };
  },
};
