import { catchCodecError, fromHex, hasTool, randomBytes } from '@dopql/internal/testing';
import {
  ghostscriptFilter,
  libtiffDecode,
  libtiffEncode,
  qpdfDecode,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode, encode } from './index.js';

it.each([
  ['nothing', '', {}, ''],
  ['wrapping bytes', '01 03 02', {}, '01 02 ff'],
  ['a stride', '01 10 02 30', { stride: 2 }, '01 10 01 20'],
  ['rows', '01 02 03 04 05', { rowLength: 2 }, '01 01 03 01 05'],
  ['a borrow between bytes', 'ff00 0001 07', { width: 2 }, 'ff00 0100 07'],
  ['big-endian words', '000000ff 00000100', { width: 4, bigEndian: true }, '000000ff 00000001'],
  [
    'a carry in 64 bits',
    'ff00000000000000 0001000000000000',
    { width: 8 },
    'ff00000000000000 0100000000000000',
  ],
  ['nibbles', '1234', { bits: 4 }, '1111'],
  ['single bits', 'ff', { bits: 1 }, '80'],
  ['pairs of bits in two colours', '1b 1b', { bits: 2, stride: 2 }, '1a aa'],
  ['padded rows, and part of one', '123f 456e 78', { bits: 4, rowLength: 3 }, '111f 411e 71'],
  ['a stride beyond the bits', '12', { bits: 4, stride: 2 ** 50 }, '12'],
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

it.each([BigInt64Array, BigUint64Array])('wraps the elements of a %o', (Kind) => {
  const [values, deltas] = [Kind.of(5n, 3n, 2n ** 63n), Kind.of(5n, -2n, 2n ** 63n - 3n)];
  expect(encode(values)).toEqual(deltas);
  expect(decode(deltas)).toEqual(values);
});

describe.skipIf(!hasTool('tiffcp')).each([false, true])('with bigEndian %s', (bigEndian) => {
  it.each([1, 2, 4, 8])("a width of %i is libtiff's predictor 2", (width) => {
    const image = {
      compression: 'lzw',
      width: 7,
      height: 5,
      bitsPerSample: 8 * width,
      samplesPerPixel: 3,
      bigEndian,
    };
    const pixels = randomBytes(7 * 5 * 3 * width);
    // Written with the predictor and read without, the strip gives up its differences.
    const deltas = libtiffDecode(libtiffEncode(pixels, { ...image, predictor: 2 }), image);
    const options = { width, stride: 3, rowLength: 7 * 3, bigEndian };
    expect(encode(pixels, options)).toEqual(deltas);
    expect(decode(deltas, options)).toEqual(pixels);
  });
});

describe.skipIf(!hasTool('gs') || !hasTool('qpdf')).each([1, 2, 4])('%i bits', (bits) => {
  it.each([
    [1, 13],
    [3, 7],
    [4, 6],
  ])("are PDF's predictor 2, with %i colours in %i columns", (Colors, Columns) => {
    const options = { bits, stride: Colors, rowLength: Colors * Columns };
    const rowBytes = Math.ceil((options.rowLength * bits) / 8);
    const lastByte = 0xff << (rowBytes * 8 - options.rowLength * bits);
    const pixels = randomBytes(5 * rowBytes).map((byte, at) =>
      (at + 1) % rowBytes ? byte : byte & lastByte,
    );
    const parameters = { Predictor: 2, BitsPerComponent: bits, Colors, Columns };
    const ours = ghostscriptFilter(encode(pixels, options), 'LZWEncode');
    expect(qpdfDecode(ours, 'LZWDecode', parameters)).toEqual(pixels);
    const theirs = qpdfDecode(ghostscriptFilter(pixels, 'LZWEncode', parameters), 'LZWDecode');
    expect(decode(theirs, options)).toEqual(pixels);
  });
});

it.each([
  ['floats', () => encode(new Float32Array(1))],
  ['a list', () => encode([1, 2])],
  ['a stride of 0', () => encode(new Uint8Array(1), { stride: 0 })],
  ['a byte order that is no boolean', () => encode(new Uint8Array(4), { width: 2, bigEndian: 0 })],
  ['3 bits', () => decode(new Uint8Array(3), { bits: 3 })],
  ['both bits and a width', () => decode(new Uint8Array(2), { bits: 4, width: 2 })],
  ['bits in wider elements', () => decode(new Int16Array(2), { bits: 4 })],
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
