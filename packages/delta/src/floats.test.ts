import { catchCodecError, fromHex, hasTool, randomBytes } from '@dopql/internal/testing';
import { libtiffDecode, libtiffEncode } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { floatPredictor } from './index.js';

const { encode, decode } = floatPredictor;

it.each([
  ['nothing', '', {}, ''],
  ['1 and 2', '0000803f 00000040', {}, '3f01 4080 0000 0000'],
  ['the same, highest byte first', '3f800000 40000000', { bigEndian: true }, '3f01 4080 0000 0000'],
  ['a stride', '0110 0230', { width: 2, stride: 2 }, '1030 f1d2'],
  [
    'a short last row, and a spare byte',
    '0102 0304 0506 07',
    { width: 2, rowLength: 2 },
    '0202fd02 06ff 07',
  ],
])('codes %s', (_, samples, options, deltas) => {
  expect(encode(fromHex(samples), options)).toEqual(fromHex(deltas));
  expect(decode(fromHex(deltas), options)).toEqual(fromHex(samples));
});

describe.skipIf(!hasTool('tiffcp')).each([false, true])('with bigEndian %s', (bigEndian) => {
  describe.each([2, 3, 4, 8])('and a width of %i', (width) => {
    const image = {
      compression: 'lzw',
      width: 7,
      height: 5,
      bitsPerSample: 8 * width,
      samplesPerPixel: 3,
      floats: true,
      bigEndian,
    };
    const options = { width, stride: 3, rowLength: 7 * 3, bigEndian };
    const samples = randomBytes(7 * 5 * 3 * width);
    // As plain bytes, a strip goes through LZW and nothing else.
    const asBytes = { compression: 'lzw', width: samples.length };

    it('is read by libtiff', () => {
      const strip = libtiffEncode(encode(samples, options), asBytes);
      expect(libtiffDecode(strip, { ...image, predictor: 3 })).toEqual(samples);
    });

    it('reads what libtiff writes', () => {
      const strip = libtiffEncode(samples, { ...image, predictor: 3 });
      // libtiff 4.5 writes big-endian samples reversed, and so reads them back itself.
      const expected = bigEndian ? libtiffDecode(strip, { ...image, predictor: 3 }) : samples;
      expect(decode(libtiffDecode(strip, asBytes), options)).toEqual(expected);
    });
  });
});

it.each([
  ['a plain array', () => encode([1.5])],
  ['a width of 0', () => encode(new Uint8Array(4), { width: 0 })],
  ['a row of 0', () => decode(new Uint8Array(4), { rowLength: 0 })],
  ['no options', () => decode(new Uint8Array(4), null)],
])('refuses %s', (_, action) => {
  expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
});
