import { catchCodecError, proseBytes, randomBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lzw } from '../index.js';
import { naiveCodes } from './lzw.model.js';

const ABC = { alphabet: utf8('ABC'), firstCode: 1 };

describe('LZW codes as numbers', () => {
  it.each([
    ['from A=1 B=2 C=3', 'ABABBABCABABBA', ABC, [1, 2, 4, 5, 2, 3, 4, 6, 1]],
    ['a last code not yet in the table', 'BABAABAAA', undefined, [66, 65, 256, 257, 65, 260]],
    ['an alphabet of one', 'aaaaaaa', { alphabet: utf8('a') }, [0, 1, 2, 0]],
    ['an alphabet out of order', 'abab', { alphabet: utf8('ba') }, [1, 0, 2]],
    ['nothing', '', ABC, []],
  ])('%s', (_, text, options, codes) => {
    expect(lzw.encodeCodes(utf8(text), options)).toEqual(codes);
    expect(lzw.decodeCodes(codes, options)).toEqual(utf8(text));
    expect(lzw.decodeCodes(Uint16Array.from(codes), options)).toEqual(utf8(text));
  });

  it('agrees with the naive model', () => {
    fc.assert(
      fc.property(fc.nat(2000), fc.nat(), fc.constantFrom(1, 2, 5, 256), (length, seed, size) => {
        const bytes = randomBytes(length, seed, size);
        expect(lzw.encodeCodes(bytes).join()).toBe(naiveCodes(bytes).join());
        expect(sameBytes(lzw.decodeCodes(naiveCodes(bytes)), bytes)).toBe(true);
      }),
    );
  });

  it.each([
    ['prose', proseBytes(400_000)],
    ['noise', randomBytes(120_000)],
  ])('agrees with it on %s that fills the table', (_, bytes) => {
    const codes = naiveCodes(bytes, 256, 65_535);
    expect(codes.length).toBeGreaterThan(65_535);
    expect(lzw.encodeCodes(bytes).join() === codes.join()).toBe(true);
    expect(sameBytes(lzw.decodeCodes(codes), bytes)).toBe(true);
  });

  it.each([
    ['a first code beyond the alphabet', [4], 0],
    ['a code below the first', [1, 0], 1],
    ['a code two ahead of the table', [1, 2, 6], 2],
    ['a fraction', [1, 1.5], 1],
    ['a string', ['1'], 0],
  ])('refuses %s', (_, codes, offset) => {
    const error = catchCodecError(() => lzw.decodeCodes(codes, ABC));
    expect(error).toMatchObject({ code: 'INVALID_DATA', offset });
  });

  it.each([
    ['a byte outside the alphabet', () => lzw.encodeCodes(utf8('ABD'), ABC)],
    ['a repeated byte', () => lzw.encodeCodes(utf8('A'), { alphabet: utf8('AA') })],
    ['an empty alphabet', () => lzw.encodeCodes(utf8(''), { alphabet: utf8('') })],
    ['a negative first code', () => lzw.encodeCodes(utf8('A'), { firstCode: -1 })],
    ['codes that are no array', () => lzw.decodeCodes(null)],
  ])('refuses %s', (_, action) => {
    expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
  });

  it('keeps to maxOutputLength', () => {
    const decode = (maxOutputLength) => lzw.decodeCodes([0, 256, 257], { maxOutputLength });
    expect(decode(6)).toHaveLength(6);
    expect(catchCodecError(() => decode(5)).code).toBe('OUTPUT_LIMIT');
  });
});
