import { catchCodecError, fromHex, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyWeights, cost, kraftSum, leastCost, sum } from '../codes/codes.model.js';
import { countSymbols, shannonFano, shannonFanoCodes } from '../index.js';

it('takes 10 bits for HELLO', () => {
  const codes = shannonFanoCodes(countSymbols(utf8('HELLO')));
  expect(Array.from(utf8('HELLO'), (byte) => codes[byte])).toEqual(['110', '10', '0', '0', '111']);
  expect(shannonFano.encode(utf8('HELLO'))).toEqual(fromHex('01 04 4502 4803 4c01 4f03 0a d1c0'));
});

it.each([
  ['weights on which Huffman does better', [15, 7, 6, 6, 5], ['00', '01', '10', '110', '111']],
  ['fractions', [0.25, 0.5, 0.25], ['10', '0', '11']],
  ['a lone symbol', [0, 3], ['', '0']],
  ['nothing', [], []],
])('codes %s', (_, weights, codes) => {
  expect(shannonFanoCodes(weights)).toEqual(codes);
});

it('is a complete prefix code within a bit a symbol of the best', () => {
  fc.assert(
    fc.property(anyWeights, (weights) => {
      fc.pre(weights.filter(Boolean).length > 1);
      const codes = shannonFanoCodes(weights);
      const lengths = codes.map((code) => code.length);
      const sorted = codes.filter(Boolean).sort();
      expect(sorted.some((code, i) => sorted[i + 1]?.startsWith(code))).toBe(false);
      expect(kraftSum(lengths)).toBe(1);
      expect(cost(weights, lengths)).toBeLessThan(
        leastCost(weights, weights.length) + sum(weights),
      );
    }),
  );
});

it.each([
  ['symbols out of order', '01 02 4201 4101 01 00', 'INVALID_DATA', 4],
  ['a length of 256', '01 01 41 8002 01 00', 'INVALID_DATA', 2],
  ['an incomplete code', '01 02 4101 4202 01 00', 'INVALID_CODE_LENGTHS', undefined],
  ['padding that is not zero', '01 01 4101 01 40', 'INVALID_DATA', 5],
  ['a cut-off codeword', '01 03 4101 4202 4302 01 80', 'TRUNCATED', 9],
])('refuses %s', (_, hex, code, offset) => {
  expect(catchCodecError(() => shannonFano.decode(fromHex(hex)))).toMatchObject({ code, offset });
});
