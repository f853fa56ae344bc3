import {
  catchCodecError,
  fromHex,
  proseBytes,
  randomBytes,
  sameBytes,
} from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { lzw } from '../index.js';
import { naiveCodes, packFields, withWidths } from './lzw.model.js';

describe('lzw', () => {
  it('writes the header, then the codes of the naive model', () => {
    const bytes = proseBytes(16_384);
    const codes = packFields(withWidths([...naiveCodes(bytes, 258), 257], 0, 16), false);
    expect(sameBytes(lzw.encode(bytes), Buffer.concat([fromHex('01 10 808001'), codes]))).toBe(
      true,
    );
  });

  it.each([9, 10, 13, 16])('round-trips changing data with %i bits', (maxBits) => {
    const bytes = Buffer.concat([
      randomBytes(20_000),
      proseBytes(300_000),
      randomBytes(20_000, 2, 9),
    ]);
    expect(sameBytes(lzw.decode(lzw.encode(bytes, { maxBits })), bytes)).toBe(true);
  });

  it.each([
    ['a width of 8', '01 08 00 0101', 'INVALID_DATA', 1],
    ['more data than stated', '01 10 00 410202', 'INVALID_DATA', 5],
    ['less data than stated', '01 10 02 410202', 'INVALID_DATA', 5],
    ['an unknown code', '01 10 01 0201', 'INVALID_DATA', 3],
    ['padding that is not zero', '01 10 01 410282', 'INVALID_DATA', 5],
    ['a huge length with no data', '01 10 8080808004', 'TRUNCATED', 7],
  ])('refuses %s', (_, hex, code, offset) => {
    expect(catchCodecError(() => lzw.decode(fromHex(hex)))).toMatchObject({ code, offset });
  });
});
