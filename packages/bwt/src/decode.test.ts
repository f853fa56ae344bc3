import {
  catchCodecError,
  corpusNames,
  fromUtf8,
  importPlain,
  randomBytes,
  readCorpus,
  sameBytes,
  testData,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allTexts, longTexts, sortRotations, texts } from './bwt.model.js';
import { decode, encode } from './index.js';

const refusal = (input, options) => catchCodecError(() => decode(input, options)).code;

describe('decode', () => {
  it.each([
    ['!aaannb\0aa', 7, 'bananaaa!\0'],
    ['ooo\0iii', 3, 'ioioio\0'],
    ['bbbaaa', 3, 'bababa'],
    ['bbbaaa', 5, 'bababa'],
    ['bbbaaa', 1, 'ababab'],
    ['', 0, ''],
  ])('restores %j from row %i', (column, index, text) => {
    expect(fromUtf8(decode({ data: utf8(column), index }))).toBe(text);
  });

  it('inverts sorted rotations', () => {
    fc.assert(fc.property(texts, (text) => sameBytes(decode(sortRotations(text)), text)));
  });

  it.each(longTexts)('restores %s', (_, make) => {
    expect(sameBytes(decode(encode(make())), make())).toBe(true);
  });

  it.skipIf(!testData)('restores the corpus', () => {
    for (const text of corpusNames().map(readCorpus)) {
      expect(sameBytes(decode(encode(text)), text)).toBe(true);
    }
  });

  it.each([
    [2, 10],
    [3, 6],
  ])('accepts exactly the columns of texts, over %i letters at length %i', (size, length) => {
    const candidates = allTexts(size, length);
    const columns = new Set(candidates.map((text) => sortRotations(text).data.join()));
    for (const [i, data] of candidates.entries()) {
      const input = { data, index: i % length };
      if (columns.has(data.join())) expect(sortRotations(decode(input)).data).toEqual(data);
      else expect(refusal(input)).toBe('INVALID_BWT');
    }
  });

  it.each(longTexts.slice(0, 6))('refuses %s with two rows swapped', (_, make) => {
    // Swapping unequal neighbours cuts the one cycle in two.
    const { data, index } = encode(make());
    const row = data.findIndex((byte, i) => i > 20_000 && byte !== data[i + 1]);
    data.subarray(row, row + 2).reverse();
    const before = data.slice();
    expect(refusal({ data, index }, { into: data })).toBe('INVALID_BWT');
    expect(sameBytes(data, before)).toBe(true);
  });

  it('refuses a sorted column, where every row is a cycle', () => {
    expect(refusal({ data: randomBytes(50_000).sort(), index: 9 })).toBe('INVALID_BWT');
  });

  it.each([-1, 6, 1.5, NaN, Infinity, 2 ** 32])('refuses the index %d', (index) => {
    expect(refusal({ data: utf8('nnbaaa'), index })).toBe('INDEX_OUT_OF_RANGE');
  });

  it('refuses any index but 0 for no data', () => {
    expect(refusal({ data: utf8(''), index: 1 })).toBe('INDEX_OUT_OF_RANGE');
  });

  it.each([
    ['null', null, {}],
    ['bare bytes', utf8('a'), {}],
    ['no index', { data: utf8('a') }, {}],
    ['null options', { data: utf8('a'), index: 0 }, null],
    ['a long into', { data: utf8('a'), index: 0 }, { into: utf8('ab') }],
  ])('refuses %s', (_, input, options) => {
    expect(refusal(input, options)).toBe('INVALID_ARGUMENT');
  });

  it('writes over its input only if asked to', () => {
    const data = utf8('.nnbaaa.').subarray(1, 7);
    decode({ data, index: 3 });
    expect(fromUtf8(data)).toBe('nnbaaa');
    expect(decode({ data, index: 3 }, { into: data })).toBe(data);
    expect(fromUtf8(new Uint8Array(data.buffer))).toBe('.banana.');
  });

  it('gives the same bytes on the plain path', async () => {
    const plain = await importPlain(() => import('./index.js'));
    const input = { data: encode(randomBytes(40_000, 1, 7)).data, index: 12_345 };
    expect(sameBytes(plain.decode(input), decode(input))).toBe(true);
  });
});
