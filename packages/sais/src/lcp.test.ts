import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lcpArray } from './index.js';
import { commonPrefix, naiveSuffixArray, texts } from './suffixes.model.js';

describe('lcpArray', () => {
  it('gives the worked values of banana', () => {
    expect([...lcpArray(utf8('banana'), [5, 3, 1, 0, 4, 2])]).toEqual([0, 1, 3, 0, 0, 2]);
  });

  it('agrees with comparing neighbours', () => {
    fc.assert(
      fc.property(texts, (text) => {
        const order = naiveSuffixArray(text);
        const lengths = order.map((start, i) => i && commonPrefix(text, start, order[i - 1]));
        expect(lcpArray(text, order)).toEqual(lengths);
      }),
    );
  });

  it('refuses any two entries swapped', () => {
    fc.assert(
      fc.property(texts, fc.nat(), fc.nat(), (text, x, y) => {
        const order = naiveSuffixArray(text);
        const [a, b] = [x % text.length, y % text.length];
        fc.pre(a < b || b < a);
        [order[a], order[b]] = [order[b], order[a]];
        expect(catchCodecError(() => lcpArray(text, order)).code).toBe('INVALID_SUFFIX_ARRAY');
      }),
    );
  });

  it.each([
    ['too few entries', [0, 1], 'INVALID_SUFFIX_ARRAY', undefined],
    ['an entry past the end', [0, 1, 3], 'INVALID_SUFFIX_ARRAY', 2],
    ['a negative entry', [-1, 1, 2], 'INVALID_SUFFIX_ARRAY', 0],
    ['a fraction', [0, 0.5, 2], 'INVALID_SUFFIX_ARRAY', 1],
    ['a repeated entry', [0, 1, 1], 'INVALID_SUFFIX_ARRAY', 2],
    ['no array', undefined, 'INVALID_ARGUMENT', undefined],
  ])('refuses %s', (_, order, code, offset) => {
    expect(catchCodecError(() => lcpArray(utf8('abc'), order))).toMatchObject({ code, offset });
  });
});
