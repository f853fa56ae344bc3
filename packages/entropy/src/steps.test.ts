import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distributionEntropy } from './index.js';
import { entropySteps } from './steps.js';

test('adds a term for each symbol that occurs', () => {
  expect(entropySteps([4, 0, 2, 2])).toEqual({
    total: 8,
    steps: [
      { symbol: 0, weight: 4, probability: 0.5, information: 1, term: 0.5, sum: 0.5 },
      { symbol: 2, weight: 2, probability: 0.25, information: 2, term: 0.5, sum: 1 },
      { symbol: 3, weight: 2, probability: 0.25, information: 2, term: 0.5, sum: 1.5 },
    ],
    entropy: 1.5,
  });
  expect(entropySteps([0.8, 0.02, 0.18]).entropy).toBeCloseTo(0.8157, 4);
  expect(entropySteps([3]).steps[0].information).toBe(0);
});

test('agrees with distributionEntropy', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(9)), (weights) => {
      expect(entropySteps(weights).entropy).toBe(distributionEntropy(weights));
    }),
  );
});

test('refuses a negative weight', () => {
  expect(() => entropySteps([1, -1])).toThrow(
    expect.objectContaining({ code: 'INVALID_ARGUMENT' }),
  );
});
