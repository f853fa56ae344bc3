import { catchCodecError, hasTool, libtiffDecode, libtiffEncode } from '@dopql/internal/testing';
import { proseBytes, randomBytes, repeatedByte, sameBytes } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { gifLzw, tiffLzw } from '../index.js';
import { packFields, unmatchedBytes, withWidths } from './lzw.model.js';

describe.skipIf(!hasTool('tiffcp'))('tiffLzw beside libtiff', () => {
  it.each([
    ['prose', proseBytes(100_000)],
    ['noise', randomBytes(20_000)],
    ['one byte repeated', repeatedByte(100_000)],
    ...[254, 3836, 3837].map((count) => [`${count} codes`, unmatchedBytes(count)]),
  ])('both ways: %s', (_, pixels) => {
    const image = { compression: 'lzw', width: pixels.length };
    expect(sameBytes(libtiffDecode(tiffLzw.encode(pixels), image), pixels)).toBe(true);
    expect(sameBytes(tiffLzw.decode(libtiffEncode(pixels, image)), pixels)).toBe(true);
  });

  it('reads old-style strips, as libtiff does', () => {
    const pixels = proseBytes(30_000);
    const strip = gifLzw.encode(pixels);
    const theirs = libtiffDecode(strip, { compression: 'lzw', width: pixels.length });
    expect(sameBytes(tiffLzw.decode(strip), theirs)).toBe(true);
  });
});

describe.each([
  [254, 10],
  [766, 11],
  [1790, 12],
])('a strip that ends after %i codes, just where they widen to %i bits', (count, width) => {
  const pixels = unmatchedBytes(count);
  const fields = withWidths([256, ...pixels], 1);

  it('gets the wider end code', () => {
    expect(fields.at(-1)[1]).toBe(width - 1);
    expect(tiffLzw.encode(pixels)).toEqual(packFields([...fields, [257, width]], true));
  });

  it.each([
    ['a narrow end code', [[257, width - 1]]],
    ['no end code', []],
  ])('with %s is read to a known length', (_, end) => {
    const strip = packFields([...fields, ...end], true);
    expect(tiffLzw.decode(strip, { outputLength: count })).toEqual(pixels);
    expect(catchCodecError(() => tiffLzw.decode(strip)).code).toMatch(/TRUNCATED|INVALID_DATA/);
  });
});
