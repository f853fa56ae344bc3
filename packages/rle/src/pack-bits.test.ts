import { catchCodecError, fromHex, hasTool, randomBytes, sameBytes } from '@dopql/internal/testing';
import {
  ghostscriptFilter,
  libtiffDecode,
  libtiffEncode,
  qpdfDecode,
} from '@dopql/internal/testing';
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

  describe.each([
    ['a run', 'fc 07', '07 07 07'],
    ['literals', '03 01 02 03 04', '01 02 03'],
    ['literals whose spare part is cut off', '7f 01 02 03', '01 02 03'],
  ])('with %s past a known length', (_, hex, row) => {
    it('drops the excess', () => {
      expect(packBits.decodePrefix(fromHex(hex), { outputLength: 3 })).toEqual({
        data: fromHex(row),
        bytesRead: fromHex(hex).length,
      });
    });

    it.skipIf(!hasTool('tiffcp'))('does as libtiff does', () => {
      expect(libtiffDecode(fromHex(hex), { compression: 'packbits', width: 3 })).toEqual(
        fromHex(row),
      );
    });
  });

  it.each([
    ['cut literals', '02 01 02', {}, '01 02'],
    ['a cut run', '00 01 fe', {}, '01'],
    ['too few bytes', 'fe 07', { outputLength: 4 }, '07 07 07'],
  ])('reads %s only with allowTruncated', (_, hex, options, bytes) => {
    const error = catchCodecError(() => packBits.decode(fromHex(hex), options));
    expect(error).toMatchObject({ code: 'TRUNCATED', option: 'allowTruncated' });
    expect(packBits.decode(fromHex(hex), { ...options, allowTruncated: true })).toEqual(
      fromHex(bytes),
    );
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
  it.each([
    ['no end mark', '01 41 42 fe 43'],
    ['a line end in its place', '01 41 42 fe 43 0a'],
    ['cut literals', '01 41 42 ff 43 05 43'],
  ])('reads data with %s only with allowTruncated', (_, hex) => {
    const packets = fromHex(hex);
    const error = catchCodecError(() => pdfRunLength.decode(packets));
    expect(error).toMatchObject({
      code: 'TRUNCATED',
      option: 'allowTruncated',
      offset: packets.length,
    });
    expect(pdfRunLength.decode(packets, { allowTruncated: true })).toEqual(
      fromHex('41 42 43 43 43'),
    );
  });

  it.skipIf(!hasTool('gs'))('agrees with Ghostscript both ways', () => {
    expect(
      sameBytes(ghostscriptFilter(pdfRunLength.encode(sample), 'RunLengthDecode'), sample),
    ).toBe(true);
    expect(
      sameBytes(pdfRunLength.decode(ghostscriptFilter(sample, 'RunLengthEncode')), sample),
    ).toBe(true);
  });

  it.skipIf(!hasTool('qpdf'))('is read by qpdf', () => {
    const read = qpdfDecode(pdfRunLength.encode(sample), 'RunLengthDecode');
    expect(sameBytes(read, sample)).toBe(true);
  });
});
