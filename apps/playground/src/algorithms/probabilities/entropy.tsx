/** The entropy of a text or a table, a symbol at a time. */
import { entropySteps } from '@dopql/entropy/steps';
import type { JSX } from 'preact';
import { formatNumber } from '../../ui/format.js';
import type { Algorithm } from '../algorithm.js';
import { Log, Strip } from '../drawing/parts.js';
import { readSource, readsSource, SOURCE_FIELDS } from '../notation/source.js';
import { formatWeight } from '../prefix-codes/code-parts.js';

const fixed = (value: number): string => formatNumber(value, 4);

export const entropy: Algorithm = {
  id: 'entropy',
  name: 'Entropy',
  summary:
    'A symbol of probability p carries log₂(1/p) bits, and the entropy H is the average of that. No code that takes the symbols as independent can average fewer bits a symbol.',
  pseudocode: [
    'total = the sum of the weights; H = 0',
    'for each symbol, with p = weight ÷ total:',
    '  H = H + p × log₂(1/p)',
    'output H, in bits a symbol',
  ],
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'Probabilities', text: 'ABC', settings: { weights: 'A=0.8, B=0.02, C=0.18' } },
  ],
  fields: SOURCE_FIELDS,
  reads: readsSource,
  trace(text, settings) {
    const { notation, values, scale } = readSource(text, settings);
    const { total, steps, entropy } = entropySteps(values);
    const weigh = (weight: number): string => formatWeight(weight / scale);
    const draw = (index: number): JSX.Element => (
      <>
        <Strip
          title="Symbols, over their weights"
          cells={steps.map(({ symbol, weight }, at) => ({
            text: notation.glyph(symbol),
            below: weigh(weight),
            tone: at === index ? 'now' : undefined,
          }))}
        />
        {index >= 0 && (
          <Log
            title="Terms"
            head={['Symbol', 'p', 'Bits', 'p × bits', 'H']}
            rows={steps.map(({ symbol, probability, information, term, sum }) => [
              notation.glyph(symbol),
              ...[probability, information, term, sum].map(fixed),
            ])}
            current={index}
          />
        )}
      </>
    );
    // Only counts have a total length.
    const inAll = scale === 1 && { 'In all': `${formatNumber(entropy * total, 2)} bits` };
    return {
      frames: [
        {
          says: `Add up the weights: the total is ${weigh(total)}.`,
          line: 1,
          draw: () => draw(-1),
        },
        ...steps.map(({ symbol, weight, probability, information, term }, index) => ({
          says: `${notation.quote([symbol])} has p = ${weigh(weight)}/${weigh(total)}, so it carries ${fixed(information)} bits: add ${fixed(probability)} × ${fixed(information)} = ${fixed(term)}.`,
          line: 3,
          draw: () => draw(index),
        })),
        {
          says: `The terms add up to the entropy, ${fixed(entropy)} bits a symbol.`,
          line: 4,
          draw: () => draw(steps.length),
        },
      ],
      results: { Entropy: `${fixed(entropy)} bits a symbol`, ...inAll },
    };
  },
};
