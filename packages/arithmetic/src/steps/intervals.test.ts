import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatFraction } from '../exact/fraction.js';
import { exact } from '../index.js';
import { intervalSteps } from '../steps.js';

const decimals = ({ symbol, low, high }) => `${symbol} ${low.decimal} ${high.decimal}`;

describe('intervalSteps', () => {
  it('narrows CAEE$ as on paper', () => {
    const probabilities = { A: 0.2, B: 0.1, C: 0.2, D: 0.05, E: 0.3, F: 0.05, $: 0.1 };
    const { steps, codeword, codewordValue } = intervalSteps('CAEE$', { probabilities });
    expect(steps.map(decimals)).toEqual([
      'C 0.3 0.5',
      'A 0.3 0.34',
      'E 0.322 0.334',
      'E 0.3286 0.3322',
      '$ 0.33184 0.3322',
    ]);
    expect(steps[1].parts.slice(0, 2).map(decimals)).toEqual(['A 0.3 0.34', 'B 0.34 0.36']);
    expect(codeword).toBe('01010101');
    expect(codewordValue).toEqual({ fraction: '85/256', decimal: '0.33203125', value: 85 / 256 });
  });

  it("takes the text's own counts, and marks decimals that are cut", () => {
    const { model } = intervalSteps('banana');
    expect(model.map(({ probability }) => probability.fraction)).toEqual(['1/2', '1/6', '1/3']);
    expect(model.map(decimals)).toEqual(['a 0 0.5', 'b 0.5 0.6666666…', 'n 0.6666666… 1']);
  });

  it('agrees with exact, as plain data', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'ab 19é'), minLength: 1, maxLength: 30 });
    fc.assert(
      fc.property(texts, (text) => {
        const result = intervalSteps(text);
        const probabilities = result.model.map((part) => [part.symbol, part.probability.fraction]);
        expect(result.codeword).toBe(exact.encode(text, probabilities));
        result.steps.forEach((step, index) => {
          const { low, high } = exact.interval(text.slice(0, index + 1), probabilities);
          expect([step.low.fraction, step.high.fraction]).toEqual([low, high].map(formatFraction));
          expect(step.low.decimal).not.toBe(step.high.decimal);
        });
        expect(JSON.parse(JSON.stringify(result))).toEqual(result);
      }),
      { numRuns: 40 },
    );
  });

  it('has no steps for an empty text', () => {
    expect(intervalSteps('')).toMatchObject({ model: [], steps: [], codeword: '0' });
  });

  it('refuses a symbol that has no probability', () => {
    const error = catchCodecError(() => intervalSteps('ab', { probabilities: { a: 1 } }));
    expect([error.code, error.offset]).toEqual(['UNKNOWN_SYMBOL', 1]);
  });
});

it('ends in a decimal codeword where asked', () => {
  const probabilities = { A: 0.2, B: 0.1, C: 0.2, D: 0.05, E: 0.3, F: 0.05, $: 0.1 };
  expect(intervalSteps('CAEE$', { probabilities, radix: 10 })).toMatchObject({
    codeword: '332',
    codewordValue: { decimal: '0.332', fraction: '83/250' },
  });
});
