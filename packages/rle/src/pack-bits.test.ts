import { catchCodecError, fromHex, hasTool, randomBytes, sameBytes } from '@dopql/internal/testing';
import { libtiffDecode, libtiffEncode, qpdfDecode } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { packBits, pdfRunLength } from './index.js';
import { runnyBytes } from './runs.model.js';

const sample = Buffer.concat([...fc.sample(runnyBytes, 20), randomBytes(6000)]);

it('128 is skipped in PackBits, and ends the data in PDF', () => {
  expect(packBits.decode(fromHex('80 00 41'))).toEqual(fromHex('41'));
  expect(pdfRunLength.decodePrefix(fromHex('80 00 41'))).toEqual({
    data: fromHex(''),
    bytesRead: 1,
  });
});

describe('packBits', () => {
  it.each([
    ['a run, then literals', '07 07 07 01 02', {}, 'fe 07 01 01 02'],
    ['a pair inside literals', '01 02 02 03', {}, '03 01 02 02 03'],
    ['a run across rows', '07 07 07 07', { rowLength: 3 }, 'fe 07 00 07'],
  ])('writes %s', (_, bytes, options, packets) => {
    expect(packBits.encode(fromHex(bytes), options)).toEqual(fromHex(packets));
  });

  it('adds at most a byte for each 128 of a row', () => {
    fc.assert(
      fc.property(runnyBytes, fc.integer({ min: 1, max: 400 }), (bytes, rowLength) => {
        const packets = packBits.encode(bytes, { rowLength });
        const headers = Math.ceil(bytes.length / rowLength) * Math.ceil(rowLength / 128);
        expect(packets.length).toBeLessThanOrEqual(bytes.length + headers);
        expect(sameBytes(packBits.decode(packets), bytes)).toBe(true);
      }),
    );
  });

  it('stops at a known length, and says how much it read', () => {
    expect(packBits.decodePrefix(fromHex('fe 07 00 01 7f'), { outputLength: 4 })).toEqual({
      data: fromHex('07 07 07 01'),
      bytesRead: 4,
    });
  });

  it.each([
    ['cut literals', '02 01 02', {}, 'TRUNCATED'],
    ['a cut run', 'fe', {}, 'TRUNCATED'],
    ['too few bytes', 'fe 07', { outputLength: 4 }, 'TRUNCATED'],
    ['a run past the known length', 'fe 07', { outputLength: 2 }, 'INVALID_DATA'],
  ])('refuses %s', (_, hex, options, code) => {
    expect(catchCodecError(() => packBits.decode(fromHex(hex), options)).code).toBe(code);
  });

  it.skipIf(!hasTool('tiffcp'))('agrees with libtiff both ways', () => {
    const image = {
      compression: 'packbits',
      width: 1000,
      height: Math.floor(sample.length / 1000),
    };
    const pixels = sample.subarray(0, image.width * image.height);
    const ours = packBits.encode(pixels, { rowLength: image.width });
    expect(sameBytes(libtiffDecode(ours, image), pixels)).toBe(true);
    expect(sameBytes(packBits.decode(libtiffEncode(pixels, image)), pixels)).toBe(true);
  });
});

describe('pdfRunLength', () => {
  it('refuses data with no end mark', () => {
    expect(catchCodecError(() => pdfRunLength.decode(fromHex('00 41'))).code).toBe('TRUNCATED');
  });

  it.skipIf(!hasTool('qpdf'))('is read by qpdf', () => {
    const read = qpdfDecode(pdfRunLength.encode(sample), 'RunLengthDecode');
    expect(sameBytes(read, sample)).toBe(true);
  });
});
