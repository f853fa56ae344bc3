import { catchCodecError, fromHex, hasTool, qpdfDecode, utf8 } from '@dopql/internal/testing';
import { proseBytes, randomBytes, repeatedByte, sameBytes } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { pdfLzw } from '../index.js';
import { naiveCodes, packFields, unmatchedBytes, withWidths } from './lzw.model.js';

describe('pdfLzw', () => {
  it('gives the example of the standard', () => {
    expect(pdfLzw.encode(utf8('-----A---B'))).toEqual(fromHex('80 0b 60 50 22 0c 0c 85 01'));
  });

  it('reads data with no opening clear code', () => {
    expect(pdfLzw.decode(fromHex('20 c0 a0 20'))).toEqual(utf8('AAA'));
  });

  it('refuses an EarlyChange of 2', () => {
    const error = catchCodecError(() => pdfLzw.encode(utf8('A'), { earlyChange: 2 }));
    expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', option: 'earlyChange' });
  });
});

describe.each([0, 1])('pdfLzw with EarlyChange %i', (earlyChange) => {
  const qpdf = (stream) => qpdfDecode(stream, 'LZWDecode', { EarlyChange: earlyChange });

  it
    .skipIf(!hasTool('qpdf'))
    .each([
      ['nothing', new Uint8Array()],
      ['prose and noise', Buffer.concat([proseBytes(100_000), randomBytes(20_000)])],
      ['one byte repeated', repeatedByte(100_000)],
      ...[254, 255, 3836].map((count) => [`${count} codes`, unmatchedBytes(count)]),
    ])('is read by qpdf: %s', (_, bytes) => {
    const stream = pdfLzw.encode(bytes, { earlyChange });
    expect(sameBytes(qpdf(stream), bytes)).toBe(true);
    expect(sameBytes(pdfLzw.decode(stream, { earlyChange }), bytes)).toBe(true);
  });

  // qpdf writes no LZW, so the other writer is the naive model, which qpdf vouches for.
  it.skipIf(!hasTool('qpdf'))('reads what qpdf reads, with clear codes anywhere', () => {
    const parts = [proseBytes(9000), utf8(''), randomBytes(700), utf8('a')];
    const codes = [...parts.flatMap((part) => [256, ...naiveCodes(part, 258)]), 257];
    const stream = packFields(withWidths(codes, earlyChange), true);
    expect(sameBytes(qpdf(stream), Buffer.concat(parts))).toBe(true);
    expect(sameBytes(pdfLzw.decode(stream, { earlyChange }), Buffer.concat(parts))).toBe(true);
  });
});
