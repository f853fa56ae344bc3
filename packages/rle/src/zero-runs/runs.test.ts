import { catchCodecError, expandRuns, runBatches, sameBytes } from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { rankRuns, zeroRuns } from '../index.js';

const { encode, decode } = zeroRuns;
const { encode: encodeRuns, decode: decodeRuns } = rankRuns;
const zero = () => 0;
const batch = (heads, lengths) => [
  { heads: Uint8Array.from(heads), lengths: Float64Array.from(lengths) },
];

it('codes the worked ranks', () => {
  const runs = batch([3, 3, 4, 1, 1, 1, 4, 4], [1, 1, 1, 1, 1, 3, 1, 1]);
  expect([...encodeRuns(runs)]).toEqual([5, 5, 6, 3, 3, 3, 1, 6, 6]);
});

it.each([2, 255])('agrees with encode on values up to %i, and undoes itself', (max) => {
  const agrees = (runs) => {
    const values = expandRuns(runs, zero);
    const symbols = encodeRuns(runs);
    expect(sameBytes(symbols, encode(values))).toBe(true);
    expect(sameBytes(expandRuns(decodeRuns(symbols), zero), values)).toBe(true);
  };
  fc.assert(fc.property(runBatches(max), agrees));
});

it('gives the values or the error of decode on any symbols, about the ends of batches too', () => {
  const outcome = (action) => {
    try {
      return Buffer.from(action()).toString('latin1');
    } catch ({ code, offset }) {
      return { code, offset };
    }
  };
  const agrees = (lead, tail) => {
    const symbols = Uint8Array.from(
      [...Array(lead).keys()].map((i) => [4, 0, 4][i % 3]).concat(tail),
    );
    const options = { maxOutputLength: 1e5 };
    expect(outcome(() => expandRuns(decodeRuns(symbols, options), zero))).toEqual(
      outcome(() => decode(symbols, options)),
    );
  };
  const tails = fc.array(fc.constantFrom(0, 1, 1, 2, 3, 254, 255), { maxLength: 12, size: 'max' });
  fc.assert(fc.property(fc.constantFrom(0, 12_283, 12_286), tails, agrees), { numRuns: 300 });
});

it('carries a run of 2^53 - 1 without expanding it', () => {
  const symbols = encodeRuns(batch([1], [Number.MAX_SAFE_INTEGER]));
  expect([...symbols]).toEqual([3, ...Array(52).fill(1)]);
  const [{ lengths }] = decodeRuns(symbols, { maxOutputLength: Infinity });
  expect([...lengths]).toEqual([Number.MAX_SAFE_INTEGER]);
});

it.each([
  ['one batch', batch([1, 2], [Number.MAX_SAFE_INTEGER, 2])],
  ['two batches', [...batch([1], [Number.MAX_SAFE_INTEGER]), ...batch([2], [2])]],
])('names a total over 2^53 - 1, in %s', (_, runs) => {
  expect(catchCodecError(() => encodeRuns(runs))).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringContaining('9007199254740993'),
  });
});

it.each([1, 5, 40_000])('allows exactly maxOutputLength values, for %i', (length) => {
  const values = Uint8Array.from({ length }, (_, i) => i % 3);
  const read = (maxOutputLength) =>
    expandRuns(decodeRuns(encode(values), { maxOutputLength }), zero);
  expect(sameBytes(read(length), values)).toBe(true);
  expect(catchCodecError(() => read(length - 1)).code).toBe('OUTPUT_LIMIT');
});

it.each([
  ['an empty run', () => encodeRuns(batch([1], [0])), 'INVALID_ARGUMENT'],
  [
    'too many zeros to count',
    () => encodeRuns(batch([0, 0], [2 ** 52, 2 ** 52])),
    'INVALID_ARGUMENT',
  ],
  ['no runs', () => encodeRuns(5), 'INVALID_ARGUMENT'],
  ['a run past the limit', () => [...decodeRuns(new Uint8Array(1e5))], 'OUTPUT_LIMIT'],
  [
    'a run too long to count',
    () => [...decodeRuns(new Uint8Array(70), { maxOutputLength: Infinity })],
    'OUT_OF_MEMORY',
  ],
])('refuses %s', (_, action, code) => {
  expect(catchCodecError(action).code).toBe(code);
});
