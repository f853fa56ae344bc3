import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { RangeDecoder, RangeEncoder, StaticModel } from '../index.js';
import { countsOf, encodeWith, entropyOf, SOURCES, VERY_SKEWED } from './sources.model.js';

describe('StaticModel', () => {
  it.each([...SOURCES, VERY_SKEWED])('is within a thousandth of the entropy of %s', (_, source) => {
    const bytes = source();
    const { length } = encodeWith(new StaticModel(countsOf(bytes)), new RangeEncoder(), bytes);
    expect(length / entropyOf(bytes)).toBeGreaterThan(1);
    expect(length / entropyOf(bytes)).toBeLessThan(1.001);
  });

  it('decodes every symbol that has a frequency, among zeros and giants', () => {
    const frequency = fc.oneof(fc.nat(2), fc.nat(2 ** 22));
    fc.assert(
      fc.property(fc.array(frequency, { minLength: 1, maxLength: 200, size: 'max' }), (counts) => {
        const symbols = [...counts.keys()].filter((symbol) => counts[symbol] > 0);
        fc.pre(symbols.length > 0);
        const model = new StaticModel(counts);
        const decoder = new RangeDecoder(encodeWith(model, new RangeEncoder(), symbols));
        expect(symbols.map(() => model.decode(decoder))).toEqual(symbols);
        decoder.finish();
      }),
    );
  });

  const model = new StaticModel([3, 0, 1]);

  it('reports its frequencies', () => {
    expect([model.size, model.total, model.frequency(0), model.frequency(1)]).toEqual([3, 4, 3, 0]);
  });

  it.each([
    ['no array', () => new StaticModel(null)],
    ['no symbols', () => new StaticModel([])],
    ['only zeros', () => new StaticModel([0, 0])],
    ['probabilities', () => new StaticModel([0.5, 0.5])],
    ['too large a sum', () => new StaticModel([2 ** 30, 1])],
    ['a symbol of frequency zero', () => model.encode(new RangeEncoder(), 1)],
    ['a symbol outside the alphabet', () => model.encode(new RangeEncoder(), 3)],
    ['no encoder', () => model.encode(undefined, 0)],
    ['no decoder', () => model.decode({})],
  ])('refuses %s', (_, action) => {
    expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
  });
});
