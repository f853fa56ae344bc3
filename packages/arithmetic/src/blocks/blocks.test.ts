/** What all byte codecs promise. */
import { readFileSync } from 'node:fs';
import {
  catchCodecError,
  fibonacciBytes,
  fromHex,
  importPlain,
  proseBytes,
  randomBytes,
  repeatedByte,
  sameBytes,
  seededRandom,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import * as arithmetic from '../index.js';

const golden = (name) =>
  new Uint8Array(readFileSync(new URL(`../../golden/${name}`, import.meta.url)));

const CODECS = [
  ['adaptive', (from) => from],
  ['static', (from) => from.staticRange],
  ['ppm-mixing', (from) => from.ppm],
  ['ppm-textbook', (from) => from.ppm, { estimator: 'textbook' }],
  ['ppm-no-exclusion', (from) => from.ppm, { estimator: 'textbook', exclusion: false }],
];

/** Every byte value, in contexts both wide and narrow. */
const varied = Uint8Array.from([...randomBytes(3000), ...proseBytes(12_000), ...repeatedByte(999)]);

describe.each(CODECS)('%s', (name, pick, options) => {
  const { decode } = pick(arithmetic);
  const encode = (bytes) => pick(arithmetic).encode(bytes, options);
  const text = proseBytes(400);

  it.each([
    ['nothing', new Uint8Array()],
    ['every byte value', varied],
    ['a Fibonacci word', fibonacciBytes(20_000)],
    ['exactly one block', repeatedByte(2 ** 20)],
    ['a view into a Buffer', Buffer.from(text).subarray(3)],
  ])('restores %s', (_, bytes) => {
    expect(sameBytes(decode(Buffer.from([0, ...encode(bytes)]).subarray(1)), bytes)).toBe(true);
  });

  it('restores anything', () => {
    const bytes = fc.nat(255).chain((max) => fc.uint8Array({ max, maxLength: 600, size: 'max' }));
    fc.assert(fc.property(bytes, (input) => sameBytes(decode(encode(input)), input)));
  });

  it('adds only a header to random bytes, and returns a copy of them', () => {
    const coded = encode(randomBytes(10_000));
    expect(coded.length).toBeLessThan(10_012);
    expect(decode(coded).buffer.byteLength).toBe(10_000);
  });

  it('reads its golden file', () => {
    expect(sameBytes(decode(golden(`${name}.bin`)), golden('sample.bin'))).toBe(true);
  });

  it('writes the same bytes without WebAssembly', async () => {
    const plain = pick(await importPlain(() => import('../index.js')));
    expect(sameBytes(plain.encode(varied, options), encode(varied))).toBe(true);
  });

  it('refuses every cut', () => {
    const coded = encode(text);
    for (let length = 0; length < coded.length; length++) {
      const error = catchCodecError(() => decode(coded.subarray(0, length)));
      expect([error.code, error.offset]).toEqual(['TRUNCATED', length]);
    }
  });

  it('notices damage to coded bytes', () => {
    const random = seededRandom(3);
    const coded = encode(varied.subarray(2000, 5000));
    for (let i = 0; i < 100; i++) {
      const damaged = coded.slice();
      damaged[12 + random(coded.length - 12)] ^= 1 + random(255);
      expect(catchCodecError(() => decode(damaged)).code).toBe('INVALID_DATA');
    }
  });

  it.each([
    ['trailing bytes', () => decode(Uint8Array.of(...encode(text), 0)), 'TRAILING_DATA'],
    ['another version', () => decode(encode(text).fill(2, 0, 1)), 'UNSUPPORTED_VERSION'],
    ['too long an output', () => decode(encode(text), { maxOutputLength: 399 }), 'OUTPUT_LIMIT'],
    ['an array to encode', () => encode([1]), 'INVALID_ARGUMENT'],
    ['text to decode', () => decode('text'), 'INVALID_ARGUMENT'],
    ['null options', () => decode(encode(text), null), 'INVALID_ARGUMENT'],
  ])('refuses %s', (_, action, code) => {
    expect(catchCodecError(action).code).toBe(code);
  });

  it('allows an output of just the limit', () => {
    expect(decode(encode(text), { maxOutputLength: 400 })).toEqual(text);
  });
});

describe('block headers', () => {
  it.each([
    ['a length above 1 MiB', '01 81 80 40 01 00', 1],
    ['a varint of four bytes', '01 80 80 80 00', 1],
    ['a size above the length', '01 01 02 00 00', 2],
    ['a long block with next to no code', '01 ff ff 3f 01 55', 5],
  ])('refuses %s', (_, hex, offset) => {
    const error = catchCodecError(() => arithmetic.decode(fromHex(hex)));
    expect([error.code, error.offset]).toEqual(['INVALID_DATA', offset]);
  });
});
