import { fromHex, proseBytes, randomBytes, sameBytes } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { AdaptiveModel, encode, RangeDecoder, RangeEncoder } from '../index.js';
import { encodeWith, entropyOf, SOURCES } from '../range-coder/sources.model.js';

describe('encode', () => {
  it.each(SOURCES)('is within a thousandth of the entropy of %s, header and all', (_, source) => {
    const bytes = source();
    expect(encode(bytes).length / entropyOf(bytes)).toBeLessThan(1.001);
  });

  it('writes what AdaptiveModel and RangeEncoder write', () => {
    const bytes = proseBytes(100_000);
    const coded = encodeWith(new AdaptiveModel(256), new RangeEncoder(), bytes);
    expect(sameBytes(encode(bytes).subarray(7), coded)).toBe(true);
  });

  it('carries through a long run of 0xff', () => {
    // These symbols hold the interval around the zeros, until they lift its low end past them.
    const point = Uint8Array.of(...randomBytes(10), ...new Uint8Array(20), ...randomBytes(2000));
    const [model, decoder] = [new AdaptiveModel(256), new RangeDecoder(point)];
    const symbols = Array.from({ length: 1000 }, () => model.decode(decoder));
    const coded = encode(Uint8Array.from([...symbols, ...new Uint8Array(1000)]));
    expect(coded.subarray(5, 5 + 40)).toEqual(point.subarray(0, 40));
  });

  it.each([
    ['nothing', '', '01 00'],
    ['too little to gain from', '61 62', '01 02 02 61 62'],
  ])('writes %s', (_, input, output) => {
    expect(encode(fromHex(input))).toEqual(fromHex(output));
  });
});
