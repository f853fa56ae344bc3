import { catchCodecError, fromHex, randomBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { sum } from '../codes/codes.model.js';
import { extended, extendedCode } from '../index.js';

it('codes the pairs of a source with probabilities 3/4 and 1/4', () => {
  expect(extendedCode([3, 1], 2)).toEqual({
    probabilities: Float64Array.of(9 / 16, 3 / 16, 3 / 16, 1 / 16),
    lengths: Uint8Array.of(1, 3, 2, 3),
    bitsPerSymbol: 27 / 32,
  });
  expect(extended.encode(utf8('aaab'))).toEqual(fromHex('01 02 02 6103 6201 04 60'));
});

it('takes from H up to H + 1/k bits a symbol', () => {
  const sources = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 2, maxLength: 4 });
  fc.assert(
    fc.property(sources, fc.integer({ min: 1, max: 5 }), (weights, k) => {
      const entropy = sum(weights.map((w) => (w / sum(weights)) * Math.log2(sum(weights) / w)));
      const { bitsPerSymbol } = extendedCode(weights, k);
      expect(bitsPerSymbol).toBeGreaterThan(entropy - 1e-12);
      expect(bitsPerSymbol).toBeLessThan(entropy + 1 / k);
    }),
  );
});

it.each([1, 3, 8, 16])('round-trips a skewed source in blocks of %i', (blockLength) => {
  // The run of rare bytes makes a block whose code is far longer than 32 bits.
  const bytes = randomBytes(20_003, 1, 50)
    .map((value) => Number(value === 0))
    .fill(1, 0, 16);
  const encoded = extended.encode(bytes, { blockLength });
  expect(sameBytes(extended.decode(encoded), bytes)).toBe(true);
  expect((8 * encoded.length) / bytes.length).toBeLessThan(0.15 + 1 / blockLength);
});

it.each([
  ['too many blocks', () => extendedCode(new Array(41).fill(1), 3)],
  ['too many blocks of bytes', () => extended.encode(randomBytes(999), { blockLength: 3 })],
  ['a block length of 0', () => extended.encode(utf8(''), { blockLength: 0 })],
  ['a block length of 17', () => extendedCode([1], 17)],
])('refuses %s', (_, action) => {
  expect(catchCodecError(action)).toMatchObject({
    code: 'INVALID_ARGUMENT',
    option: 'blockLength',
  });
});

it.each([
  ['a block length of 0', '01 00 00 00'],
  ['too many blocks', '01 10 03 6101 6201 6301 01 00'],
  ['a huge count with few bits', '01 02 01 61 ffffffff0f 01 00'],
  ['bytes other than those counted', '01 02 02 6103 6201 02 00'],
  ['codewords left over', '01 02 02 6103 6201 05 60'],
])('does not decode %s', (_, hex) => {
  expect(catchCodecError(() => extended.decode(fromHex(hex))).code).toBe('INVALID_DATA');
});
