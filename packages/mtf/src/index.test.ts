import {
  catchCodecError,
  corpusNames,
  importPlain,
  randomBytes,
  readCorpus,
  sameBytes,
  seededRandom,
  testData,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode, encode } from './index.js';
import { encodeNaively } from './mtf.model.js';

function expectModel(bytes, alphabet) {
  const ranks = encode(bytes, { alphabet });
  expect(sameBytes(ranks, encodeNaively(bytes, alphabet))).toBe(true);
  expect(sameBytes(decode(ranks, { alphabet }), bytes)).toBe(true);
}

function runsOf(alphabet, length, longestRun) {
  const random = seededRandom(length);
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length;) {
    bytes.fill(alphabet[random(alphabet.length)], at, (at += 1 + random(longestRun)));
  }
  return bytes;
}

describe('encode and decode', () => {
  it.each([
    ['nothing', '', undefined, []],
    ['nothing from an empty alphabet', '', [], []],
    ['the BWT of bananaaa!', '!aaannb\0aa', '\0!abn', [1, 2, 0, 0, 4, 0, 4, 4, 3, 0]],
    ['bananaaa! itself', 'bananaaa!\0', '\0!abn', [3, 3, 4, 1, 1, 1, 0, 0, 4, 4]],
    ['the BWT of ioioio', 'ooo\0iii', utf8('\0dilopqr'), [4, 0, 0, 1, 3, 0, 0]],
    ['from all bytes', 'banana', undefined, [98, 98, 110, 1, 1, 1]],
    ['from an unsorted alphabet', 'abc', [99, 98, 97], [2, 2, 2]],
  ])('code %s', (_, text, alphabet, ranks) => {
    expect([...encode(utf8(text), { alphabet })]).toEqual(ranks);
    expect(decode(Uint8Array.from(ranks), { alphabet })).toEqual(utf8(text));
  });

  it('agree with the model for any alphabet, on short and long inputs', () => {
    const alphabets = fc.uniqueArray(fc.nat(255), { minLength: 1, maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(alphabets, fc.nat(3000), fc.constantFrom(1, 4, 200), (alphabet, length, run) =>
        expectModel(runsOf(alphabet, length, run), alphabet),
      ),
    );
  });

  it.each([16_383, 16_384, 16_385, 40_000])('carry the list across %i bytes', (length) => {
    expectModel(randomBytes(length + 3).subarray(3));
    expectModel(runsOf([9, 8, 7], length, 500), [7, 8, 9]);
  });

  it.skipIf(!testData)('agree with the model on the corpus', () => {
    for (const name of corpusNames()) expectModel(readCorpus(name).subarray(0, 20_000));
  });

  it('give the same bytes without WebAssembly', async () => {
    const plain = await importPlain(() => import('./index.js'));
    const bytes = randomBytes(20_000);
    expect(sameBytes(plain.encode(bytes), encode(bytes))).toBe(true);
    expect(sameBytes(plain.decode(bytes), decode(bytes))).toBe(true);
  });
});

describe.each([
  ['encode', encode],
  ['decode', decode],
])('%s', (_, transform) => {
  it.each([50, 40_000])('changes neither %i bytes nor the alphabet', (length) => {
    const [input, alphabet] = [randomBytes(length, 1, 3), Uint8Array.of(2, 0, 1)];
    transform(input, { alphabet });
    expect(sameBytes(input, randomBytes(length, 1, 3))).toBe(true);
    expect([...alphabet]).toEqual([2, 0, 1]);
  });

  it.each([50, 40_000])('writes %i bytes into any array, overlapping or not', (length) => {
    for (const shift of [0, 1, -1, length]) {
      const memory = randomBytes(2 * length + 1);
      const input = memory.subarray(1, 1 + length);
      const into = memory.subarray(1 + shift, 1 + shift + length);
      const expected = transform(input);
      expect(transform(input, { into })).toBe(into);
      expect(sameBytes(into, expected)).toBe(true);
    }
  });

  it.each([
    [10, 0],
    [10, 9],
    [40_000, 0],
    [40_000, 16_384],
    [40_000, 39_999],
  ])('places the fault in %i bytes at offset %i', (length, offset) => {
    const input = randomBytes(length, 1, 3).fill(3, offset);
    const error = catchCodecError(() => transform(input, { alphabet: [0, 1, 2], into: input }));
    expect(error).toMatchObject({ code: 'INVALID_DATA', offset });
    expect(error.message).toMatch(new RegExp(`(0x03|rank 3) at offset ${offset} `));
  });

  it.each([1, 5000])('refuses %i zeros with an empty alphabet', (length) => {
    const error = catchCodecError(() => transform(new Uint8Array(length), { alphabet: '' }));
    expect(error).toMatchObject({ code: 'INVALID_DATA', offset: 0 });
  });

  it.each([
    ['a duplicate', { alphabet: 'aba' }],
    ['257 entries', { alphabet: Array.from({ length: 257 }, (_, i) => i % 256) }],
    ['a wide character', { alphabet: 'a€' }],
    ['256', { alphabet: [256] }],
    ['a fraction', { alphabet: [0.5] }],
    ['characters in an array', { alphabet: ['a'] }],
    ['a null alphabet', { alphabet: null }],
    ['a set', { alphabet: new Set([1]) }],
    ['a target of another length', { into: new Uint8Array(1) }],
    ['null options', null],
  ])('refuses %s', (_, options) => {
    const error = catchCodecError(() => transform(new Uint8Array(), options));
    expect(error.code).toBe('INVALID_ARGUMENT');
  });

  it('refuses a plain array as input', () => {
    expect(catchCodecError(() => transform([1])).code).toBe('INVALID_ARGUMENT');
  });
});
