import {
  catchCodecError,
  fibonacciBytes,
  importPlain,
  proseBytes,
  randomBytes,
  readCorpus,
  repeatedByte,
  testData,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { suffixArray } from './index.js';
import { isSuffixArray, naiveSuffixArray } from './suffix-array.model.js';

function agrees(text) {
  expect([...suffixArray(text)]).toEqual(naiveSuffixArray(text));
}

describe('worked values', () => {
  it.each([
    ['with a sentinel', 'bananaaa!\0', [9, 8, 7, 6, 5, 3, 1, 0, 4, 2]],
    ['without one', 'mississippi', [10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2]],
    ['zeros, which are not padding', '\0\0\0\0', [3, 2, 1, 0]],
    ['one symbol', 'a', [0]],
    ['nothing', '', []],
  ])('%s', (_, text, order) => expect(suffixArray(utf8(text))).toEqual(Int32Array.from(order)));
});

describe('agrees with a naive sort', () => {
  it('on every text of up to 10 bits', () => {
    for (let code = 1; code < 2048; code++) agrees(utf8(code.toString(2).slice(1)));
  });

  it('on bytes, from few symbols to many', () => {
    const size = fc.constantFrom(1, 2, 3, 5, 26, 256);
    fc.assert(
      fc.property(fc.nat(1500), fc.nat(), size, (...shape) => agrees(randomBytes(...shape))),
    );
  });

  it.each([
    ['Uint16Array', fc.nat(2 ** 16 - 1), (values) => Uint16Array.from(values)],
    ['Uint32Array', fc.integer({ min: 0, max: 2 ** 32 - 1 }), (values) => Uint32Array.from(values)],
    ['Int32Array', fc.integer(), (values) => Int32Array.from(values)],
    ['close negative numbers', fc.integer({ min: -9, max: 9 }), (values) => values],
    ['safe integers', fc.maxSafeInteger(), (values) => values],
  ])('on %s', (_, value, toText) => {
    const values = fc.array(value, { minLength: 1, maxLength: 6 });
    const picks = fc.array(fc.nat(), { maxLength: 80, size: 'max' });
    fc.assert(
      fc.property(values, picks, (values, picks) =>
        agrees(toText(picks.map((pick) => values[pick % values.length]))),
      ),
    );
  });
});

describe('long texts', () => {
  const block = randomBytes(7000);

  it.each([
    ['prose', proseBytes(50_000)],
    ['one byte', repeatedByte(50_001)],
    ['Fibonacci', fibonacciBytes(50_002)],
    [
      'a long repeat, which gives the most names',
      Uint8Array.from([...block, ...block.subarray(0, 3000)]),
    ],
    [
      'as many symbols as positions',
      Int32Array.from({ length: 70_000 }, (_, i) => (i * 7919) % 70_000),
    ],
  ])('%s', (_, text) => expect(isSuffixArray(text, suffixArray(text))).toBe(true));

  it.skipIf(!testData).each(['alice29.txt', 'ptt5'])('%s', (name) => {
    const text = readCorpus(name);
    expect(isSuffixArray(text, suffixArray(text))).toBe(true);
  });

  it('gives the same order without WebAssembly', async () => {
    const plain = await importPlain(() => import('./index.js'));
    expect(plain.suffixArray(block)).toEqual(suffixArray(block));
  });
});

it('reads a view without changing it, and returns an array of its own', () => {
  const whole = Int32Array.of(7, 2 ** 30, -5, 2 ** 30, 7);
  const order = suffixArray(whole.subarray(1, 4));
  suffixArray(whole);
  expect([...order]).toEqual([1, 2, 0]);
  expect(order.buffer.byteLength).toBe(12);
  expect([...whole]).toEqual([7, 2 ** 30, -5, 2 ** 30, 7]);
});

describe('refusals', () => {
  it.each([
    ['null', null, 'INVALID_ARGUMENT', undefined],
    ['a Float64Array', new Float64Array(3), 'INVALID_ARGUMENT', undefined],
    ['a fraction', [1, 2.5], 'INVALID_ARGUMENT', 1],
    ['a hole', new Array(2), 'INVALID_ARGUMENT', 0],
    ['more than the memory holds', new Uint8Array(2 ** 27), 'OUT_OF_MEMORY', undefined],
  ])('%s', (_, text, code, offset) => {
    expect(catchCodecError(() => suffixArray(text))).toMatchObject({ code, offset });
  });
});
