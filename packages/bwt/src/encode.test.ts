import { suffixArray as dc3 } from '@dopql/dc3';
import {
  catchCodecError,
  fromUtf8,
  importPlain,
  proseBytes,
  sameBytes,
  utf8,
} from '@dopql/internal/testing';
import { suffixArray as sais } from '@dopql/sais';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allTexts, longTexts, sortRotations, texts } from './bwt.model.js';
import { encode } from './index.js';

describe.each([
  ['the built-in sorter', undefined],
  ['dc3', dc3],
  ['sais', sais],
])('encode with %s', (_, suffixArray) => {
  it.each([
    ['bananaaa!\0', '!aaannb\0aa', 7],
    ['ioioio\0', 'ooo\0iii', 3],
    ['banana', 'nnbaaa', 3],
    ['bababa', 'bbbaaa', 3],
    ['aaaa', 'aaaa', 0],
    ['x', 'x', 0],
    ['', '', 0],
  ])('transforms %j', (text, column, row) => {
    const { data, index } = encode(utf8(text), { suffixArray });
    expect([fromUtf8(data), index]).toEqual([column, row]);
  });

  it('agrees with sorted rotations', () => {
    const agrees = (text) => expect(encode(text, { suffixArray })).toEqual(sortRotations(text));
    allTexts(2, 8).forEach(agrees);
    fc.assert(fc.property(texts, (text) => void agrees(text.subarray(0, 600))));
  });

  it('writes over its input only if asked to', () => {
    const text = utf8('..banana..');
    const view = text.subarray(2, 8);
    encode(view, { suffixArray });
    expect(fromUtf8(text)).toBe('..banana..');
    expect(encode(view, { suffixArray, into: view }).data).toBe(view);
    expect(fromUtf8(text)).toBe('..nnbaaa..');
  });
});

describe('encode', () => {
  it.each(longTexts)('gives what dc3 gives on %s', (_, make) => {
    const [ours, theirs] = [encode(make()), encode(make(), { suffixArray: dc3 })];
    expect(ours.index).toBe(theirs.index);
    expect(sameBytes(ours.data, theirs.data)).toBe(true);
  });

  it('gives the same bytes on the plain path', async () => {
    const plain = await importPlain(() => import('./index.js'));
    const text = proseBytes(40_000);
    expect(plain.encode(text).index).toBe(encode(text).index);
    expect(sameBytes(plain.encode(text).data, encode(text).data)).toBe(true);
  });

  it.each([
    ['a plain array', [97], {}],
    ['null options', utf8('abc'), null],
    ['a short into', utf8('abc'), { into: new Uint8Array(2) }],
    ['a sorter that is no function', utf8('abc'), { suffixArray: 'dc3' }],
    ['a sorter that returns nothing', utf8('abc'), { suffixArray: () => undefined }],
    ['a sorter that returns too little', utf8('abc'), { suffixArray: () => Int32Array.of(0) }],
    [
      'a sorter that repeats a position',
      utf8('abc'),
      { suffixArray: () => Int32Array.of(0, 1, 1) },
    ],
    ['a sorter that leaves the text', utf8('abc'), { suffixArray: () => Int32Array.of(0, 1, 3) }],
  ])('refuses %s', (_, bytes, options) => {
    expect(catchCodecError(() => encode(bytes, options)).code).toBe('INVALID_ARGUMENT');
  });

  it('refuses more than a kernel can hold', () => {
    expect(catchCodecError(() => encode(new Uint8Array(2 ** 29))).code).toBe('OUT_OF_MEMORY');
  });
});
