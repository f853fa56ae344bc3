import { catchCodecError, fromHex, hasTool, qpdfDecode, utf8 } from '@dopql/internal/testing';
import { proseBytes, randomBytes, repeatedByte, sameBytes } from '@dopql/internal/testing';
import { ghostscriptFilter } from '@dopql/internal/testing';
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

  it('reads data with no end code only with allowTruncated', () => {
    const stream = fromHex('80 10 48 50 20');
    expect(pdfLzw.decode(stream, { allowTruncated: true })).toEqual(utf8('ABAB'));
    expect(catchCodecError(() => pdfLzw.decode(stream)).message).toContain('allowTruncated');
  });

  it('allows white space after the end code, and nothing else', () => {
    expect(pdfLzw.decode(fromHex('20c0a020 0d0a 00 09 0c 20'))).toEqual(utf8('AAA'));
    const error = catchCodecError(() => pdfLzw.decode(fromHex('20c0a020 0a 45')));
    expect(error).toMatchObject({ code: 'TRAILING_DATA', offset: 5 });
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

  it
    .skipIf(!hasTool('gs'))
    .each([
      ['prose and noise', Buffer.concat([proseBytes(100_000), randomBytes(20_000)])],
      ...[0, 254, 255, 3836].map((count) => [`${count} codes`, unmatchedBytes(count)]),
    ])('agrees with Ghostscript both ways: %s', (_, bytes) => {
    const gs = (input, filter) => ghostscriptFilter(input, filter, { EarlyChange: earlyChange });
    expect(sameBytes(gs(pdfLzw.encode(bytes, { earlyChange }), 'LZWDecode'), bytes)).toBe(true);
    expect(sameBytes(pdfLzw.decode(gs(bytes, 'LZWEncode'), { earlyChange }), bytes)).toBe(true);
  });

  it.skipIf(!hasTool('qpdf'))('reads what qpdf reads, with clear codes anywhere', () => {
    const parts = [proseBytes(9000), utf8(''), randomBytes(700), utf8('a')];
    const codes = [...parts.flatMap((part) => [256, ...naiveCodes(part, 258)]), 257];
    const stream = packFields(withWidths(codes, earlyChange), true);
    expect(sameBytes(qpdf(stream), Buffer.concat(parts))).toBe(true);
    expect(sameBytes(pdfLzw.decode(stream, { earlyChange }), Buffer.concat(parts))).toBe(true);
  });
});
