import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AdaptiveModel, RangeDecoder, RangeEncoder } from '../index.js';
import { encodeWith, SOURCES, VERY_SKEWED } from './sources.model.js';

const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);

function naiveEncode(symbols, size, { increment, maxTotal }) {
  const encoder = new RangeEncoder();
  let counts = Array(size).fill(1);
  for (const symbol of symbols) {
    encoder.encode(sum(counts.slice(0, symbol)), counts[symbol], sum(counts));
    counts[symbol] += increment;
    if (sum(counts) > maxTotal) counts = counts.map((count) => Math.ceil(count / 2));
  }
  return encoder.finish();
}

describe('AdaptiveModel', () => {
  it.each([...SOURCES, VERY_SKEWED])(
    'is within a thousandth of its own entropy on %s',
    (_, source) => {
      const model = new AdaptiveModel(256);
      const encoder = new RangeEncoder();
      let ideal = 0;
      for (const byte of source()) {
        ideal += Math.log2(model.total / model.frequency(byte)) / 8;
        model.encode(encoder, byte);
      }
      const ratio = encoder.finish().length / ideal;
      expect(ratio).toBeGreaterThan(1);
      expect(ratio).toBeLessThan(1.001);
    },
  );

  it('agrees with a plain list of counts, through halvings', () => {
    const positive = fc.integer({ min: 1, max: 70 });
    const numbers = fc.array(fc.nat(), { maxLength: 150, size: 'max' });
    fc.assert(
      fc.property(positive, positive, fc.nat(500), numbers, (size, increment, slack, picks) => {
        const options = { increment, maxTotal: 2 * (size + increment) + slack };
        const symbols = picks.map((pick) => pick % size);
        const bytes = encodeWith(new AdaptiveModel(size, options), new RangeEncoder(), symbols);
        expect(bytes).toEqual(naiveEncode(symbols, size, options));
        const [model, decoder] = [new AdaptiveModel(size, options), new RangeDecoder(bytes)];
        expect(symbols.map(() => model.decode(decoder))).toEqual(symbols);
        decoder.finish();
      }),
    );
  });

  it('takes a million symbols', () => {
    const symbols = [999_999, 0, 524_288, 999_999];
    const bytes = encodeWith(new AdaptiveModel(1e6), new RangeEncoder(), symbols);
    const [model, decoder] = [new AdaptiveModel(1e6), new RangeDecoder(bytes)];
    expect(symbols.map(() => model.decode(decoder))).toEqual(symbols);
  });

  it.each([
    ['no symbols', () => new AdaptiveModel(0)],
    ['null options', () => new AdaptiveModel(2, null)],
    ['no increment', () => new AdaptiveModel(2, { increment: 0 })],
    ['a total with no room to halve', () => new AdaptiveModel(256, { maxTotal: 300 })],
    ['a symbol outside the alphabet', () => new AdaptiveModel(3).encode(new RangeEncoder(), 3)],
  ])('refuses %s', (_, action) => {
    expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
  });
});
