import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyWeights, cost, fibonacci, kraftSum, leastCost } from './codes.model.js';
import { buildTree, canonicalCodes, codeLengths, countSymbols, treeCodes } from '../index.js';

const WORKED = countSymbols(Uint8Array.of(5, 5, 6, 3, 3, 3, 1, 6, 6), 10);

describe.each(['two-queues', 'heap'])('codeLengths by %s', (method) => {
  it.each([
    ['a 4, b 9, c 4, d 2, e 3', [4, 9, 4, 2, 3], [3, 1, 3, 3, 3]],
    ['1 4 8 16 32', [1, 4, 8, 16, 32], [4, 4, 3, 2, 1]],
    ['the counts of 5 5 6 3 3 3 1 6 6', WORKED, [0, 3, 0, 2, 0, 3, 1, 0, 0, 0]],
    ['a tie, where merged nodes go first', [1, 1, 2, 2], [3, 3, 2, 1]],
    ['a tie, where low symbols go first', [1, 1, 1], [2, 2, 1]],
    ['a tie, where older merged nodes go first', [1, 1, 1, 1, 1, 1], [3, 3, 3, 3, 2, 2]],
    ['fractions', [0.5, 0.125, 0.25, 0.125], [1, 3, 2, 3]],
    ['a lone symbol', [0, 7, 0], [0, 1, 0]],
    ['only zeros', [0, 0], [0, 0]],
    ['nothing', [], []],
  ])('%s', (_, weights, lengths) => {
    expect([...codeLengths(weights, { method })]).toEqual(lengths);
  });

  it('takes 108 bits for 1 4 8 16 32', () => {
    const weights = [1, 4, 8, 16, 32];
    expect(cost(weights, codeLengths(weights, { method }))).toBe(108);
  });

  it('is optimal and complete, with and without a limit', () => {
    const limits = fc.constantFrom(undefined, 5, 6, 8);
    fc.assert(
      fc.property(anyWeights, limits, (weights, maxLength) => {
        const lengths = codeLengths(weights, { method, maxLength });
        expect(cost(weights, lengths)).toBe(leastCost(weights, maxLength ?? weights.length));
        expect(Math.max(...lengths)).toBeLessThanOrEqual(maxLength ?? 255);
        expect(Array.from(lengths, Boolean)).toEqual(weights.map(Boolean));
        if (weights.filter(Boolean).length > 1) expect(kraftSum(lengths)).toBe(1);
      }),
    );
  });
});

describe('limits on length', () => {
  it('fills the tightest limit', () => {
    expect([...codeLengths(fibonacci(8), { maxLength: 3 })]).toEqual(new Array(8).fill(3));
  });

  it('keeps a tree deeper than 255 within a byte', () => {
    const lengths = codeLengths(Array.from({ length: 400 }, (_, i) => 3 ** -i));
    expect([lengths[0], Math.max(...lengths)]).toEqual([1, 255]);
    expect(canonicalCodes(lengths)).toContain('1'.repeat(255));
  });
});

describe('trees', () => {
  it('gives the worked tree and its codes', () => {
    const light = { weight: 3, left: { weight: 1, symbol: 1 }, right: { weight: 2, symbol: 5 } };
    expect(buildTree(WORKED)).toEqual({
      weight: 9,
      left: { weight: 3, symbol: 6 },
      right: { weight: 6, left: light, right: { weight: 3, symbol: 3 } },
    });
    const codes = treeCodes(WORKED);
    expect(codes).toEqual(['', '100', '', '11', '', '101', '0', '', '', '']);
    expect([5, 5, 6, 3, 3, 3, 1, 6, 6].map((s) => codes[s]).join('')).toBe('101101011111110000');
  });

  it('has no root for no symbols, and a leaf with code 0 for one', () => {
    expect(buildTree([0])).toBeNull();
    expect(buildTree([0, 2])).toEqual({ weight: 2, symbol: 1 });
    expect(treeCodes([0, 2])).toEqual(['', '0']);
  });

  it('is the same by heap and by two queues, and as deep as the code lengths', () => {
    fc.assert(
      fc.property(anyWeights, (weights) => {
        expect(buildTree(weights, { method: 'heap' })).toEqual(buildTree(weights));
        expect(treeCodes(weights).map((code) => code.length)).toEqual([...codeLengths(weights)]);
      }),
    );
  });
});

it.each([
  ['no weights', () => codeLengths(undefined)],
  ['text for weights', () => codeLengths('12')],
  ['a negative weight', () => codeLengths([1, -1])],
  ['NaN', () => codeLengths([NaN])],
  ['Infinity', () => buildTree([Infinity, 1])],
  ['BigInt weights', () => codeLengths(new BigInt64Array(2))],
  ['null options', () => codeLengths([1], null)],
  ['an unknown method', () => treeCodes([1], { method: 'guess' })],
  ['a limit of 0', () => codeLengths([1], { maxLength: 0 })],
  ['too tight a limit', () => codeLengths([1, 1, 1], { maxLength: 1 })],
  ['an array to count', () => countSymbols([1])],
  ['a symbol outside the alphabet', () => countSymbols(Uint8Array.of(1, 10), 10)],
])('refuses %s', (_, action) => {
  expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
});
