import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  compressionRatio,
  distributionEntropy,
  entropyRate,
  stationaryDistribution,
} from './index.js';

const closeTo = (values) => values.map((value) => expect.closeTo(value, 10));
/** Rows of numbers, with a slash between rows. */
const matrix = (text) => text.split('/').map((row) => row.trim().split(' ').map(Number));

it('gives the worked values for white and black pixels', () => {
  const chain = matrix('.95 .05 / .2 .8');
  const stationary = stationaryDistribution(chain);
  expect(stationary).toEqual(closeTo([0.8, 0.2]));
  expect(distributionEntropy(stationary)).toBeCloseTo(0.7219, 4);
  expect(entropyRate(chain)).toBeCloseTo(0.3735, 4);
  expect(compressionRatio(distributionEntropy(stationary), entropyRate(chain))).toBeCloseTo(
    1.93,
    2,
  );
});

it.each([
  ['one state', '1', [1]],
  ['a cycle', '0 1 / 1 0', [0.5, 0.5]],
  ['a state that is left for good', '0 1 0 / 0 .5 .5 / 0 1 0', [0, 2 / 3, 1 / 3]],
  ['rare transitions', '1 1e-20 / 3e-20 1', [0.75, 0.25]],
])('solves %s', (_, chain, expected) => {
  expect(stationaryDistribution(matrix(chain))).toEqual(closeTo(expected));
});

it('finds a distribution that a step leaves unchanged', () => {
  const row = fc.array(fc.nat(3), { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(fc.array(row, { minLength: 5, maxLength: 5 }), fc.nat(4), (counts, hub) => {
      const chain = counts
        .map((weights) => weights.with(hub, weights[hub] + 1))
        .map((weights) => weights.map((weight) => weight / weights.reduce((a, b) => a + b)));
      const shares = stationaryDistribution(chain);
      const step = (to) => shares.reduce((sum, share, from) => sum + share * chain[from][to], 0);
      expect(shares.map((_, to) => step(to))).toEqual(closeTo(shares));
      expect(shares.reduce((a, b) => a + b)).toBeCloseTo(1, 10);
    }),
  );
});

it.each([
  ['two closed parts', matrix('0 .5 .5 / 0 1 0 / 0 0 1'), 'NOT_UNIQUE'],
  ['a row that does not sum to 1', matrix('.5 .4 / 0 1'), 'INVALID_ARGUMENT'],
  ['a ragged matrix', matrix('1 / 0 1'), 'INVALID_ARGUMENT'],
  ['no states', [], 'INVALID_ARGUMENT'],
])('refuses %s', (_, chain, code) => {
  expect(catchCodecError(() => entropyRate(chain)).code).toBe(code);
});
