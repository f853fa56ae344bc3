import { readFileSync } from 'node:fs';
import { catchCodecError, fromHex, fromUtf8, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bitRuns, byteRuns, packBits, pdfRunLength, pixelRuns, textRuns } from './index.js';
import { runnyBytes } from './runs.model.js';

const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');

describe.each(Object.entries({ textRuns, bitRuns, byteRuns, pixelRuns, packBits, pdfRunLength }))(
  '%s',
  (name, { encode, decode }) => {
    it('round-trips, up to exactly its limit', () => {
      fc.assert(
        fc.property(runnyBytes, (bytes) => {
          const encoded = encode(bytes);
          expect(latin1(decode(encoded, { maxOutputLength: bytes.length }))).toBe(latin1(bytes));
          if (bytes.length === 0) return;
          const error = catchCodecError(() =>
            decode(encoded, { maxOutputLength: bytes.length - 1 }),
          );
          expect(error.code).toBe('OUTPUT_LIMIT');
        }),
      );
    });

    it('opens its golden file', () => {
      const golden = (file) => readFileSync(new URL(`../golden/${file}`, import.meta.url));
      expect(latin1(decode(golden(`runs.${name}`)))).toBe(latin1(golden('runs.txt')));
    });

    it('refuses what is not bytes', () => {
      expect(catchCodecError(() => encode([65])).code).toBe('INVALID_ARGUMENT');
      expect(catchCodecError(() => decode([1, 65])).code).toBe('INVALID_ARGUMENT');
    });
  },
);

describe('textRuns', () => {
  it('decodes a string, which is valid only if it is ASCII', () => {
    expect(textRuns.decode('3A2\\1')).toEqual(utf8('AAA11'));
    expect(textRuns.decode('A2', { symbolFirst: true })).toEqual(utf8('AA'));
    const error = catchCodecError(() => textRuns.decode('1a3é'));
    expect(error).toMatchObject({ code: 'INVALID_DATA', offset: 3 });
    expect(error.message).toContain('valueRuns');
  });

  it.each([
    ['AAABBCCCC', '3A2B4C'],
    ['111\\x', '3\\11\\\\1x'],
    ['z'.repeat(1203), '1203z'],
  ])('writes case %#', (text, runs) => {
    expect(fromUtf8(textRuns.encode(utf8(text)))).toBe(runs);
    expect(fromUtf8(textRuns.decode(utf8(runs)))).toBe(text);
  });

  it.each([
    ['2AB', 'INVALID_DATA', 2],
    ['0A', 'INVALID_DATA', 0],
    ['2A3', 'TRUNCATED', 3],
    ['2\\', 'TRUNCATED', 2],
    [`${'9'.repeat(400)}A`, 'OUTPUT_LIMIT', undefined],
  ])('refuses case %#', (runs, code, offset) => {
    expect(catchCodecError(() => textRuns.decode(utf8(runs)))).toMatchObject({ code, offset });
  });
});

describe('bitRuns', () => {
  it('puts the colour on top, and splits runs at 127', () => {
    const bytes = Uint8Array.of(0b1110_0000, ...Array(16).fill(0), 0b0000_0001);
    expect(bitRuns.encode(bytes)).toEqual(Uint8Array.of(0x80 + 3, 127, 13, 0x80 + 1));
  });

  it('agrees with matching a string of bits', () => {
    fc.assert(
      fc.property(runnyBytes, (bytes) => {
        const bits = [...bytes].map((byte) => byte.toString(2).padStart(8, '0')).join('');
        const runs = (bits.match(/0{1,127}|1{1,127}/g) ?? []).map(
          (run) => run[0] * 128 + run.length,
        );
        expect(bitRuns.encode(bytes).join()).toBe(runs.join());
      }),
    );
  });

  it.each([
    ['08 80', 'INVALID_DATA'],
    ['08 83', 'TRUNCATED'],
  ])('refuses %s', (hex, code) => {
    expect(catchCodecError(() => bitRuns.decode(fromHex(hex))).code).toBe(code);
  });
});

describe('byteRuns and pixelRuns', () => {
  it('split runs at 255', () => {
    expect(byteRuns.encode(new Uint8Array(300).fill(7))).toEqual(Uint8Array.of(255, 7, 45, 7));
  });

  it.each([
    [3, '010203 010203 010204', '02 010203 01 010204'],
    [3, '010203 0102', '01 010203 00 02 0102'],
    [2, '0101 0101 01', '02 0101 00 01 01'],
  ])('of width %i write %s', (width, pixels, runs) => {
    expect(pixelRuns.encode(fromHex(pixels), { width })).toEqual(fromHex(runs));
    expect(pixelRuns.decode(fromHex(runs), { width })).toEqual(fromHex(pixels));
  });

  it.each([
    ['02 0102', 'TRUNCATED'],
    ['00 02 01', 'INVALID_DATA'],
    ['00 03 010203', 'INVALID_DATA'],
    ['00', 'INVALID_DATA'],
  ])('refuse %s', (hex, code) => {
    expect(catchCodecError(() => pixelRuns.decode(fromHex(hex))).code).toBe(code);
  });
});

describe('text runs with the symbol first', () => {
  const options = { symbolFirst: true };

  it.each([
    ['letters', 'wwwaaadxxxxxxxxywww', 'w3a3d1x8y1w3'],
    ['digits, a backslash and a long run', `111\\${'a'.repeat(12)}`, '\\13\\\\1a12'],
    ['nothing', '', ''],
  ])('codes %s', (_, text, runs) => {
    expect(fromUtf8(textRuns.encode(text, options))).toBe(runs);
    expect(fromUtf8(textRuns.decode(utf8(runs), options))).toBe(text);
  });

  it.each([
    ['a count first', '3a', 'INVALID_DATA', 0],
    ['a missing count', 'a2bc1', 'INVALID_DATA', 2],
    ['a count of zero', 'a0', 'INVALID_DATA', 0],
    ['a cut before the count', 'a2b', 'TRUNCATED', 3],
  ])('refuses %s', (_, runs, code, offset) => {
    expect(catchCodecError(() => textRuns.decode(utf8(runs), options))).toMatchObject({
      code,
      offset,
    });
  });
});
