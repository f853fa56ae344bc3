import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  fibonacciBytes,
  randomBytes,
  sameBytes,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { repeat, runsOf } from '../bwt.model.js';
import { decode, decodeRuns, encode } from '../index.js';

const joined = (text) => concatBytes(Array.from(text.pieces(), (piece) => piece.slice()));
const letters = (bytes) => bytes.map((byte) => 200 - 9 * (byte % 7));

function expectRestored(text, batchLength) {
  const { data, index } = encode(concatBytes([text, Uint8Array.of(0)]));
  const restored = decodeRuns({ runs: runsOf(data, batchLength), index });
  expect(restored.length).toBe(text.length);
  expect(sameBytes(joined(restored), text)).toBe(true);
  return restored;
}

it('undoes the worked column', () => {
  const runs = [{ heads: utf8('!anb\0a'), lengths: Float64Array.of(1, 3, 2, 1, 1, 2) }];
  expect(joined(decodeRuns({ runs, index: 7 }))).toEqual(utf8('bananaaa!'));
});

it('restores a text of every length about the ends of blocks and of the longest run', () => {
  for (const length of [...Array(260).keys(), 511, 512, 8190, 8191, 8192, 16_383]) {
    expectRestored(letters(randomBytes(length, length)));
    expectRestored(new Uint8Array(length).fill(7));
  }
});

/** Short texts, many times each, so that the column has long runs between short ones. */
const repetitive = fc
  .array(fc.tuple(fc.uint8Array({ minLength: 1, maxLength: 50 }), fc.constantFrom(1, 3, 300, 700)))
  .map((parts) => letters(concatBytes(parts.map(([root, copies]) => repeat(root, copies)))));

it('restores texts with long runs, however the runs are batched', () => {
  fc.assert(
    fc.property(
      repetitive,
      fc.constantFrom(1, 7, 1e5),
      (...values) => void expectRestored(...values),
    ),
    { numRuns: 60 },
  );
});

it.each([
  ['few runs', () => letters(fibonacciBytes(1_500_000))],
  ['many long runs', () => letters(repeat(randomBytes(4000), 800))],
  ['no long run', () => letters(randomBytes(1_100_000))],
])('lends the pieces of a long text with %s, to two readers at once', (_, make) => {
  const text = make();
  const restored = expectRestored(text);
  const { value: first } = restored.pieces()[Symbol.iterator]().next();
  expect(sameBytes(joined(restored), text)).toBe(true);
  expect(first.length).toBeLessThanOrEqual(2 ** 19);
  expect(sameBytes(first, text.subarray(0, first.length))).toBe(true);
});

it.each([1000, 2 ** 20 + 1, 3_000_000])(
  'keeps a text of %i bytes while others are decoded',
  (length) => {
    const text = letters(fibonacciBytes(length));
    const held = expectRestored(text);
    expectRestored(letters(randomBytes(5000)));
    expectRestored(letters(repeat(randomBytes(1000, 2), 1100)));
    // A damaged text might never end, so each piece is compared as it comes.
    const pieces = held.pieces();
    for (let reading = 0; reading < 2; reading++) {
      let at = 0;
      for (const piece of pieces) {
        expect(sameBytes(piece, text.subarray(at, (at += piece.length)))).toBe(true);
      }
      expect(at).toBe(length);
    }
  },
);

it('gives the verdict and the text of decode on any column with one NUL', () => {
  const run = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.constantFrom(1, 1, 2, 255, 600, 1025));
  let accepted = 0;
  const agrees = (list, place) => {
    const parts = list.map(([byte, length]) => new Uint8Array(length).fill(byte));
    parts.splice(place % (parts.length + 1), 0, Uint8Array.of(0));
    const data = concatBytes(parts);
    const index = data.indexOf(0);
    const outcome = (action) => {
      try {
        return Buffer.from(action()).toString('latin1');
      } catch (error) {
        return error.code;
      }
    };
    const expected = outcome(() => decode({ data, index }).subarray(0, -1));
    expect(outcome(() => joined(decodeRuns({ runs: runsOf(data), index })))).toBe(expected);
    if (expected !== 'INVALID_BWT') accepted++;
  };
  fc.assert(fc.property(fc.array(run, { maxLength: 8 }), fc.nat(), agrees), { numRuns: 600 });
  expect(accepted).toBeGreaterThan(30);
});

it('counts rows past 2^32', { skip: typeof WebAssembly !== 'object' }, () => {
  const length = 2 ** 32 + 5;
  const runs = [{ heads: utf8('a\0'), lengths: Float64Array.of(length, 1) }];
  expect(decodeRuns({ runs, index: length }).length).toBe(length);
});

it.each([
  ['no rows', '', [], 0, 'INDEX_OUT_OF_RANGE'],
  ['an index past the rows', 'a\0', [2, 1], 3, 'INDEX_OUT_OF_RANGE'],
  ['an index of NaN', 'a\0', [2, 1], NaN, 'INDEX_OUT_OF_RANGE'],
  ['a NUL elsewhere', 'a\0', [2, 1], 1, 'INVALID_SENTINEL'],
  ['two NULs', 'a\0', [2, 2], 2, 'INVALID_SENTINEL'],
  ['eight letters', 'abcdefgh\0', Array(9).fill(1), 8, 'INVALID_ARGUMENT'],
  ['an empty run', 'a\0', [0, 1], 0, 'INVALID_ARGUMENT'],
  ['half a row', 'a\0', [1.5, 1], 1, 'INVALID_ARGUMENT'],
  ['a length of NaN', 'a\0', [NaN, 1], 1, 'INVALID_ARGUMENT'],
  ['too few lengths', 'a\0', [1], 1, 'INVALID_ARGUMENT'],
  ['more rows than a kernel can list', 'a\0', [2 ** 50, 1], 2 ** 50, 'OUT_OF_MEMORY'],
])('refuses %s', (_, heads, lengths, index, code) => {
  const runs = [{ heads: utf8(heads), lengths: Float64Array.from(lengths) }];
  expect(catchCodecError(() => decodeRuns({ runs, index })).code).toBe(code);
});
