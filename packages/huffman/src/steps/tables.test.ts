import { expect, test } from 'vitest';
import { canonicalSteps, extendedSteps, shannonFanoSteps, treeSteps } from '../steps.js';

test('a table of weights merges from its light end', () => {
  const { merges, codes } = treeSteps([1, 4, 8, 16, 32]);
  expect(merges.map(({ merged }) => merged.weight)).toEqual([5, 13, 29, 61]);
  expect(codes.map(({ treeCode }) => treeCode.length)).toEqual([4, 4, 3, 2, 1]);
});

test('canonical codes count up, and grow by zeros', () => {
  expect(canonicalSteps([0, 3, 0, 2, 0, 3, 1])).toEqual([
    { symbol: 6, code: '0', appended: 0 },
    { symbol: 3, code: '10', appended: 1 },
    { symbol: 1, code: '110', appended: 1 },
    { symbol: 5, code: '111', appended: 0 },
  ]);
});

test('Shannon-Fano splits a group before its parts', () => {
  expect(
    shannonFanoSteps([15, 7, 6, 6, 5]).splits.map(
      ({ prefix, parts, weights }) => `${prefix}: ${parts.join('|')} ${weights}`,
    ),
  ).toEqual([': 0,1|2,3,4 22,17', '0: 0|1 15,7', '1: 2|3,4 6,11', '11: 3|4 6,5']);
});

test('extended codes are of blocks of the used symbols', () => {
  const { blocks, codes, bitsPerSymbol } = extendedSteps([3, 0, 1], 2);
  expect(blocks.join('|')).toBe('0,0|0,2|2,0|2,2');
  expect(codes.map(({ weight }) => weight * 16)).toEqual([9, 3, 3, 1]);
  expect(bitsPerSymbol).toBe(27 / 32);
  expect(() => extendedSteps([1, 1], 11)).toThrow('the number of blocks');
});
