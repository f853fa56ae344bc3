import { catchCodecError, fromHex, hasTool, randomBytes } from '@dopql/internal/testing';
import { libtiffDecode, libtiffEncode } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decode, encode } from './index.js';

it.each([
  ['nothing', '', {}, ''],
  ['wrapping bytes', '01 03 02', {}, '01 02 ff'],
  ['a stride', '01 10 02 30', { stride: 2 }, '01 10 01 20'],
  ['rows', '01 02 03 04 05', { rowLength: 2 }, '01 01 03 01 05'],
  ['a borrow between bytes', 'ff00 0001 07', { width: 2 }, 'ff00 0100 07'],
  ['big-endian words', '000000ff 00000100', { width: 4, bigEndian: true }, '000000ff 00000001'],
])('codes %s', (_, values, options, deltas) => {
  expect(encode(fromHex(values), options)).toEqual(fromHex(deltas));
  expect(decode(fromHex(deltas), options)).toEqual(fromHex(values));
});

it.each([Uint8Array, Int8Array, Uint16Array, Int16Array, Uint32Array, Int32Array])(
  'agrees with plain subtraction on a view into a %o',
  (Kind) => {
    fc.assert(
      fc.property(fc.array(fc.integer()), fc.integer({ min: 1, max: 4 }), (numbers, stride) => {
        const values = Kind.of(0, ...numbers).subarray(1);
        const deltas = encode(values, { stride });
        expect(values).toEqual(Kind.from(numbers));
        expect(deltas).toEqual(values.map((value, i) => value - (values[i - stride] ?? 0)));
        expect(decode(deltas, { stride })).toEqual(values);
      }),
    );
  },
);

it.skipIf(!hasTool('tiffcp'))("is libtiff's predictor 2", () => {
  const image = { compression: 'lzw', width: 7, height: 5, bitsPerSample: 16, samplesPerPixel: 3 };
  const pixels = randomBytes(7 * 5 * 3 * 2);
  // Written with the predictor and read without, the strip gives up its differences.
  const deltas = libtiffDecode(libtiffEncode(pixels, { ...image, predictor: 2 }), image);
  expect(encode(pixels, { width: 2, stride: 3, rowLength: 7 * 3 })).toEqual(deltas);
});

it.each([
  ['floats', () => encode(new Float32Array(1))],
  ['a list', () => encode([1, 2])],
  ['a stride of 0', () => encode(new Uint8Array(1), { stride: 0 })],
  ['a byte order that is no boolean', () => encode(new Uint8Array(4), { width: 2, bigEndian: 0 })],
  ['a width of 3', () => decode(new Uint8Array(3), { width: 3 })],
  ["a width that is not the array's", () => decode(new Int16Array(2), { width: 4 })],
])('refuses %s', (_, action) => {
  expect(catchCodecError(action).code).toBe('INVALID_ARGUMENT');
});

it('refuses an array whose memory was transferred', () => {
  const values = Int16Array.of(1, 2);
  structuredClone(values, { transfer: [values.buffer] });
  expect(catchCodecError(() => encode(values)).code).toBe('INVALID_ARGUMENT');
});
