import { concatBytes } from '@dopql/internal';
import { catchCodecError, proseBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { decodePrefix, encode } from '../index.js';

const TEXT = proseBytes(250_000);
const FIRST = encode(TEXT, { level: 1 });
const SECOND = encode('second');

it.each([
  ['nothing', utf8('')],
  ['part of the next stream', SECOND.subarray(0, 20)],
  ['a whole stream', SECOND],
  ['a stream with a damaged header', SECOND.with(0, 0)],
])('reads one stream of several blocks before %s', (_, rest) => {
  const { data, bytesRead } = decodePrefix(concatBytes([FIRST, rest]));
  expect([sameBytes(data, TEXT), bytesRead]).toEqual([true, FIRST.length]);
});

it('reads an empty stream', () => {
  expect(decodePrefix(concatBytes([encode(''), SECOND]))).toEqual({
    data: utf8(''),
    bytesRead: 14,
  });
});

it.each([
  ['TRUNCATED', FIRST.subarray(0, -1), {}],
  ['TRUNCATED', utf8(''), {}],
  ['CRC_MISMATCH', FIRST.with(-2, ~FIRST.at(-2)), {}],
  ['OUTPUT_LIMIT', FIRST, { maxOutputLength: TEXT.length - 1 }],
])('fails with %s for a fault within the stream', (code, bytes, options) => {
  expect(catchCodecError(() => decodePrefix(bytes, options)).code).toBe(code);
});
