import {
  catchCodecError,
  proseBytes,
  repeatedByte,
  sameBytes,
  utf8,
} from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { gifLzw, pdfLzw, tiffLzw } from '../index.js';

describe.each([
  ['gifLzw', gifLzw, {}],
  ['gifLzw in sub-blocks', gifLzw, { subBlocks: true }],
  ['tiffLzw', tiffLzw, {}],
  ['pdfLzw', pdfLzw, { earlyChange: 0 }],
])('%s inside a file', (_, codec, options) => {
  it.each([0, 1, 7, 8, 300, 60_000])('says how much input %i bytes took', (length) => {
    const bytes = proseBytes(length);
    const encoded = codec.encode(bytes, options);
    const file = Buffer.concat([encoded, utf8('endstream')]);
    for (const outputLength of [undefined, length]) {
      const { data, bytesRead } = codec.decodePrefix(file, { ...options, outputLength });
      expect(sameBytes(data, bytes)).toBe(true);
      expect(bytesRead).toBe(encoded.length);
    }
    const error = catchCodecError(() => codec.decode(file, options));
    expect(error).toMatchObject({ code: 'TRAILING_DATA', offset: encoded.length });
  });

  it('stops at a known length, even within a phrase', () => {
    const encoded = codec.encode(repeatedByte(30), options);
    for (let outputLength = 0; outputLength <= 30; outputLength++) {
      expect(codec.decode(encoded, { ...options, outputLength })).toEqual(
        repeatedByte(outputLength),
      );
    }
  });

  it('gives less than a known length with allowTruncated', () => {
    const encoded = codec.encode(repeatedByte(30), options);
    const lenient = { ...options, outputLength: 31, allowTruncated: true };
    expect(codec.decodePrefix(Uint8Array.of(...encoded, 1), lenient)).toEqual({
      data: repeatedByte(30),
      bytesRead: encoded.length,
    });
  });

  it.each([
    ['beyond the data', { outputLength: 31 }, 'TRUNCATED'],
    ['beyond the limit', { outputLength: 30, maxOutputLength: 29 }, 'OUTPUT_LIMIT'],
    ['below zero', { outputLength: -1 }, 'INVALID_ARGUMENT'],
  ])('refuses a known length %s', (_, bounds, code) => {
    const encoded = codec.encode(repeatedByte(30), options);
    expect(catchCodecError(() => codec.decode(encoded, { ...options, ...bounds })).code).toBe(code);
  });
});
