import { catchCodecError, fibonacciBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { suffixArray } from './index.js';
import { suffixArraySteps } from './steps.js';

it('shows the way to the suffix array of bananaaa!', () => {
  const [level, ...deeper] = suffixArraySteps(utf8('bananaaa!\0'));
  const [a, b, n] = utf8('abn');
  expect(deeper).toEqual([]);
  expect(level).toMatchObject({
    names: [1, 2, 3, 4, 5, 6, 7],
    reducedText: [5, 6, 3, 1, 7, 4, 2],
    sortedSamples: [10, 8, 7, 5, 1, 4, 2],
    result: [9, 8, 7, 6, 5, 3, 1, 0, 4, 2],
  });
  expect(level.samples[0]).toEqual({ position: 1, triple: [a, n, a] });
  expect(level.samples[3]).toEqual({ position: 10, triple: [null, null, null] });
  expect(level.sortedNonSamples.map(({ position }) => position)).toEqual([9, 6, 3, 0]);
  expect(level.comparisons.at(-1)).toEqual({
    sample: { position: 4, symbols: [n], rank: 4 },
    nonSample: { position: 0, symbols: [b], rank: 5 },
    taken: 'nonSample',
  });
});

it('recurses on mississippi', () => {
  const [outer, inner] = suffixArraySteps(utf8('mississippi'));
  expect(outer).toMatchObject({ recurses: true, reducedText: [3, 3, 2, 1, 5, 5, 4] });
  expect(outer.radixPasses).toEqual([
    [10, 2, 5, 8, 7, 1, 4],
    [10, 8, 7, 2, 5, 1, 4],
    [10, 7, 1, 4, 8, 2, 5],
  ]);
  expect(inner).toMatchObject({ recurses: false, result: [3, 2, 1, 0, 6, 5, 4] });
});

function checkLevels(text) {
  const levels = suffixArraySteps(text);
  expect(JSON.parse(JSON.stringify(levels))).toEqual(levels);
  levels.forEach((level, depth) => {
    expect(level.result).toEqual([...suffixArray(level.text)]);
    expect(levels[depth + 1]?.text).toEqual(level.recurses ? level.reducedText : undefined);
    const taken = level.comparisons.map((comparison) => comparison[comparison.taken].position);
    expect(taken).toEqual(level.result.slice(0, taken.length));
  });
}

it('agrees with the fast path at every level, as plain data', () => {
  checkLevels([]);
  checkLevels(fibonacciBytes(300));
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -1, max: 1 }), { maxLength: 60, size: 'max' }),
      checkLevels,
    ),
  );
});

it('refuses what the fast path refuses', () => {
  expect(catchCodecError(() => suffixArraySteps([0.5])).code).toBe('INVALID_ARGUMENT');
});
