/** Arithmetic coding with exact intervals. */
import { intervalSteps, type IntervalPart } from '@dopql/arithmetic/steps';
import type { JSX } from 'preact';
import { count } from '../ui/format.js';
import { Figure } from '../ui/layout.js';
import type { Algorithm } from './algorithm.js';
import { Intervals } from './Intervals.js';
import { reading, Sheet, Strip } from './parts.js';
import { readProbabilities } from './settings.js';

export const arithmetic: Algorithm = {
  id: 'arithmetic',
  name: 'Arithmetic coding',
  summary:
    'Narrows [0, 1) to each symbol’s part in turn. Probabilities divide an interval in the order in which you list them; without any, the text’s own counts are used.',
  example: 'BANANA',
  fields: [
    {
      key: 'probabilities',
      label: 'Probabilities',
      placeholder: 'Such as A=0.5, B=1/5, N=30%',
      wide: true,
    },
    { key: 'notation', label: 'Numbers as', choices: ['Decimals', 'Fractions'] },
  ],
  trace(text, settings) {
    const symbols = [...text.replaceAll(' ', '␣')];
    const probabilities = settings.probabilities.trim()
      ? readProbabilities(settings.probabilities)
      : undefined;
    const missing =
      probabilities && symbols.find((symbol) => probabilities.every(([known]) => known !== symbol));
    if (missing) throw new Error(`the probabilities lack the text’s “${missing}”`);

    const { model, steps, codeword, codewordValue } = intervalSteps(symbols, { probabilities });
    const form = settings.notation === 'Fractions' ? 'fraction' : 'decimal';
    const interval = ({ low, high }: IntervalPart): string => `[${low[form]}, ${high[form]})`;
    const draw = (index: number): JSX.Element => (
      <>
        <Strip
          title="Text"
          cells={symbols.map((text, at) => ({ above: at, text, tone: reading(index)(at) }))}
        />
        <Figure title="Each interval, magnified">
          <Intervals model={model} steps={steps.slice(0, index + 1)} />
        </Figure>
        <div class="columns">
          <Sheet
            title="Intervals"
            head={['After', 'Low', 'High']}
            rows={steps
              .slice(0, index + 1)
              .map(({ symbol, low, high }) => [symbol, low[form], high[form]])}
            current={index}
          />
          <Sheet
            title="Model"
            head={['Symbol', 'Probability', 'From']}
            rows={model.map(({ symbol, probability, low }) => [
              symbol,
              probability[form],
              low[form],
            ])}
            current={model.findIndex(({ symbol }) => symbol === symbols[index])}
          />
        </div>
      </>
    );
    const frames = [
      ...steps.map((step, index) => ({
        says: `Keep the part of the interval that belongs to “${step.symbol}”: ${interval(step)}.`,
        draw: () => draw(index),
      })),
      {
        says: `The shortest binary fraction in the last interval is 0.${codeword}, which is ${codewordValue[form]}: send its ${count(codeword.length, 'bit')}.`,
        draw: () => draw(steps.length),
      },
    ];
    return { frames, results: { Interval: interval(steps[steps.length - 1]), Codeword: codeword } };
  },
};
