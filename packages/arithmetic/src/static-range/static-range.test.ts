import { catchCodecError, fromHex, proseBytes, sameBytes } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { RangeEncoder, StaticModel, staticRange } from '../index.js';
import { countsOf, encodeWith, entropyOf, SOURCES } from '../range-coder/sources.model.js';

describe('staticRange', () => {
  it.each(SOURCES)('is within a thousandth of the entropy of %s, table and all', (_, source) => {
    const bytes = source();
    expect(staticRange.encode(bytes).length / entropyOf(bytes)).toBeLessThan(1.001);
  });

  it('writes what StaticModel and RangeEncoder write', () => {
    const bytes = proseBytes(100_000);
    const coded = encodeWith(new StaticModel(countsOf(bytes)), new RangeEncoder(), bytes);
    expect(sameBytes(staticRange.encode(bytes).subarray(-coded.length), coded)).toBe(true);
  });

  it('spends nothing on a lone byte but its count', () => {
    const coded = fromHex('01 20 09  00 60 20  00 00 00 00 00 00');
    expect(staticRange.encode(new Uint8Array(32).fill(0x61))).toEqual(coded);
  });

  it.each([
    ['sum to too much', '01 20 09  00 60 21  00 00 00 00 00 00'],
    ['go past byte 255', '01 20 09  00 ff 20  00 00 00 00 00 00'],
    ['run out of the block', '01 20 02  01 01'],
  ])('refuses counts that %s', (_, hex) => {
    expect(catchCodecError(() => staticRange.decode(fromHex(hex))).code).toBe('INVALID_DATA');
  });
});
