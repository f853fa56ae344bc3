import { runInNewContext } from 'node:vm';
import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { valueRuns } from './index.js';

const { encode, decode } = valueRuns;

function encodeNaively(list) {
  const starts = [...list.keys()].filter((i) => i === 0 || !Object.is(list[i], list[i - 1]));
  return {
    values: starts.map((start) => list[start]),
    lengths: starts.map((start, i) => (starts[i + 1] ?? list.length) - start),
  };
}

const listsOf = (...values) =>
  fc
    .array(fc.tuple(fc.constantFrom(...values), fc.constantFrom(1, 1, 2, 23, 24, 25)))
    .map((runs) => runs.flatMap(([value, length]) => Array(length).fill(value)));

describe('valueRuns', () => {
  it.each([
    [[], [], []],
    ['', '', []],
    [
      ['a', 'a', 1, '1'],
      ['a', 1, '1'],
      [2, 1, 1],
    ],
    ['aa😀😀😁11', 'a😀😁1', [2, 2, 1, 2]],
    [Float32Array.of(NaN, NaN, 0, -0), Float32Array.of(NaN, 0, -0), [2, 1, 1]],
    [Uint16Array.of(9, 300, 300).subarray(1), Uint16Array.of(300), [2]],
    [
      BigInt64Array.of(2n ** 60n, 2n ** 60n + 1n),
      BigInt64Array.of(2n ** 60n, 2n ** 60n + 1n),
      [1, 1],
    ],
  ])('codes %o', (input, values, lengths) => {
    expect(encode(input)).toStrictEqual({ values, lengths });
    expect(decode({ values, lengths })).toStrictEqual(input);
  });

  it.each([
    ['an array', listsOf(0, -0, NaN, undefined, null, '0', 0n, [], []), (list) => list],
    ['floats', listsOf(0, -0, NaN, 0.1), (list) => Float64Array.from(list)],
    ['bigints', listsOf(0n, 2n ** 63n), (list) => BigUint64Array.from(list)],
    ['a string', listsOf('a', 'é', '😀', '😁', '\ud83d', '\ude00'), (list) => list.join('')],
  ])('agrees with the naive model on %s', (_, lists, contain) => {
    fc.assert(
      fc.property(lists.map(contain), (input) => {
        const { values, lengths } = encodeNaively([...input]);
        expect(encode(input)).toStrictEqual({ values: contain(values), lengths });
        expect(decode(encode(input))).toStrictEqual(input);
      }),
    );
  });

  it("returns this realm's plain arrays", () => {
    expect(decode(encode(Buffer.from('aa')))).toStrictEqual(Uint8Array.of(97, 97));
    expect(encode(Uint8Array.of(1, 1).buffer).values).toStrictEqual(Uint8Array.of(1));
    expect(encode(runInNewContext('Int16Array.of(-1)')).values).toStrictEqual(Int16Array.of(-1));
  });

  it('takes typed lengths, and empty runs', () => {
    expect(decode({ values: [7, 8], lengths: Uint32Array.of(0, 2) })).toEqual([8, 8]);
  });

  it.each([
    [[7], 24],
    [Int16Array.of(7), 6],
    ['😀', 12],
  ])('counts three times %o as %i bytes', (values, bytes) => {
    const within = (maxOutputLength) => decode({ values, lengths: [3] }, { maxOutputLength });
    expect([...within(bytes)]).toHaveLength(3);
    expect(catchCodecError(() => within(bytes - 1)).code).toBe('OUTPUT_LIMIT');
  });

  it.each([
    [[1, 2], [1], 'LENGTH_MISMATCH'],
    ['😀', [1, 1], 'LENGTH_MISMATCH'],
    ['ab', [1], 'LENGTH_MISMATCH'],
    [[1, 2], [1, -1], 'INVALID_DATA', 1],
    ['ab', [1, 1.5], 'INVALID_DATA', 1],
    [[1], ['2'], 'INVALID_DATA', 0],
    [{ 0: 1 }, [1], 'INVALID_ARGUMENT'],
    [[1], [2 ** 50], 'OUTPUT_LIMIT'],
    [[1], [2 ** 25 + 1], 'OUT_OF_MEMORY'],
  ])('refuses %o with the lengths %o', (values, lengths, code, offset = undefined) => {
    expect(catchCodecError(() => decode({ values, lengths }))).toMatchObject({ code, offset });
  });

  it.each([['a'], [Uint8Array.of(1)], [[1]]])('reports a lack of memory for %o', (values) => {
    const attempt = () => decode({ values, lengths: [2 ** 50] }, { maxOutputLength: Infinity });
    expect(catchCodecError(attempt).code).toBe('OUT_OF_MEMORY');
  });

  it('does not encode an array that it could not decode', () => {
    expect(catchCodecError(() => encode(Array(2 ** 30))).code).toBe('OUT_OF_MEMORY');
  });
});
