import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compressionRatio, conditionalEntropy, distributionEntropy, entropy } from './index.js';

function modelEntropy(bytes, order) {
  const contexts = [...bytes.keys()]
    .slice(order)
    .map((at) => bytes.subarray(at - order, at).join());
  const pairs = contexts.map((context, i) => `${context}/${bytes[order + i]}`);
  const count = (list, value) => list.filter((other) => other === value).length;
  const surprises = pairs.map((pair, i) =>
    Math.log2(count(contexts, contexts[i]) / count(pairs, pair)),
  );
  return surprises.reduce((sum, bits) => sum + bits / surprises.length, 0);
}

it.each([
  ['', 0, 0],
  ['aaaa', 0, 0],
  ['abababab', 1, 0],
  ['aabc', 1.5, 2 / 3],
])('%j has %f bits, and %f given one byte', (text, plain, conditional) => {
  expect(entropy(utf8(text))).toBe(plain);
  expect(conditionalEntropy(utf8(text))).toBeCloseTo(conditional, 12);
});

it('agrees with counting contexts naively', () => {
  const bytes = fc.array(fc.constantFrom(0, 1, 255), { size: 'medium' });
  fc.assert(
    fc.property(bytes, fc.nat(5), (values, order) => {
      const input = Uint8Array.from(values);
      expect(conditionalEntropy(input, order)).toBeCloseTo(modelEntropy(input, order), 10);
    }),
  );
});

it('takes counts and probabilities alike', () => {
  expect(distributionEntropy([2, 0, 1, 1])).toBe(1.5);
  expect(distributionEntropy(Float32Array.of(0.5, 0.25, 0.25))).toBe(1.5);
});

it('gives the ratio of sizes', () => {
  expect([compressionRatio(9, 3), compressionRatio(0, 0)]).toEqual([3, 1]);
});

it.each([
  ['a plain array', () => entropy([1])],
  ['a negative order', () => conditionalEntropy(utf8('a'), -1)],
  ['a negative weight', () => distributionEntropy([1, -1])],
  ['NaN', () => distributionEntropy([NaN])],
  ['no weights', () => distributionEntropy(undefined)],
  ['a missing size', () => compressionRatio(1)],
])('refuses %s', (_, action) => {
  expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
});
