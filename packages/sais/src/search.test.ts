import { catchCodecError, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { countOccurrences, findOccurrences, findRange, suffixArray } from './index.js';
import { texts } from './suffixes.model.js';

describe('search', () => {
  const banana = utf8('banana');

  it.each([
    ['ana', 1, 3],
    ['banana', 3, 4],
    ['', 0, 6],
    ['bananas', 4, 4],
    ['A', 0, 0],
    ['z', 6, 6],
  ])('finds the range of %j in banana', (pattern, start, end) => {
    expect(findRange(banana, suffixArray(banana), utf8(pattern))).toEqual({ start, end });
  });

  it('agrees with trying every position', () => {
    fc.assert(
      fc.property(texts, fc.array(fc.nat(2), { maxLength: 6 }), (text, pattern) => {
        const order = suffixArray(text);
        const matches = (at) => pattern.every((symbol, i) => text[at + i] === symbol);
        const positions = [...text.keys()].filter(matches);
        expect([...findOccurrences(text, order, pattern)]).toEqual(positions);
        expect(countOccurrences(text, order, pattern)).toBe(positions.length);
      }),
    );
  });

  it('gives string indices in a string', () => {
    const text = 'é😀 naïve 😀';
    const positions = findOccurrences(text, suffixArray(text), '😀');
    expect([...positions]).toEqual([text.indexOf('😀'), text.lastIndexOf('😀')]);
  });

  it('tells apart 64-bit values that round to one number', () => {
    const big = 2n ** 63n;
    const text = BigUint64Array.of(big + 1n, 7n, big, big + 1n);
    const order = suffixArray(text);
    expect([...order]).toEqual([1, 2, 3, 0]);
    expect([...findOccurrences(text, order, BigUint64Array.of(big + 1n))]).toEqual([0, 3]);
    expect([...findOccurrences(text, order, [7])]).toEqual([1]);
  });

  it('stays within the array on positions in any order', () => {
    fc.assert(
      fc.property(texts, fc.array(fc.nat(2)), (text, pattern) => {
        const order = Int32Array.from(text, (byte, i) => (byte * i) % text.length);
        const { start, end } = findRange(text, order, pattern);
        return start >= 0 && start <= end && end <= text.length;
      }),
    );
  });

  it.each([
    ['a short suffix array', banana, [0], [97], 'INVALID_SUFFIX_ARRAY'],
    ['entries past the end', banana, new Int32Array(6).fill(6), [97], 'INVALID_SUFFIX_ARRAY'],
    ['a fraction in the pattern', banana, suffixArray(banana), [0, 0.5], 'INVALID_ARGUMENT'],
    [
      'floats for the text',
      Float32Array.from(banana),
      suffixArray(banana),
      [97],
      'INVALID_ARGUMENT',
    ],
    ['a text of other things', [Symbol()], [0], [97], 'INVALID_ARGUMENT'],
  ])('refuses %s', (_, text, order, pattern, code) => {
    expect(catchCodecError(() => findOccurrences(text, order, pattern)).code).toBe(code);
  });
});
