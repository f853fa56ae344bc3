import {
  catchCodecError,
  expandRuns,
  proseBytes,
  randomBytes,
  sameBytes,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encode, encodeWords } from '../index.js';

function expectAsSpelt(text) {
  const spelt = `${text.opening}${Array.from(text.message, (byte) => text.words[byte]).join('')}\0`;
  const { data, index } = encode(spelt);
  const result = encodeWords(text);
  expect(result.index).toBe(index);
  expect(
    sameBytes(
      expandRuns(result.runs, (head) => head),
      data,
    ),
  ).toBe(true);
}

it('gives the worked column', () => {
  const text = { opening: 'b', words: ['an', undefined, 'aaa!'], message: Uint8Array.of(0, 0, 2) };
  const { runs, index } = encodeWords(text);
  expect([expandRuns(runs, (head) => head), index]).toEqual([utf8('!aaannb\0aa'), 7]);
});

it('agrees with encode on any words that it takes', () => {
  const letters = (minLength) =>
    fc.string({ unit: fc.constantFrom(...'abc'), minLength, maxLength: 6 });
  let taken = 0;
  const agrees = (opening, words, picks) => {
    try {
      expectAsSpelt({ opening, words, message: picks.map((pick) => pick % words.length) });
      taken++;
    } catch (error) {
      if (!/^the words are invalid/.test(error.message)) throw error;
    }
  };
  const words = fc.array(letters(1), { minLength: 1, maxLength: 4 });
  const picks = fc.uint8Array({ maxLength: 200, size: 'max' });
  fc.assert(fc.property(letters(0), words, picks, agrees), { numRuns: 3000 });
  expect(taken).toBeGreaterThan(500);
});

const base = (radix, suffix) =>
  Array.from({ length: 256 }, (_, i) => `<${i.toString(radix)}${suffix(i)}`);

it.each([
  ['words that end alike', '<1>', base(5, () => '>'), proseBytes(150_000)],
  [
    'all 256 bytes, and words that end in two ways',
    '',
    base(3, (i) => '>)'[i % 2]),
    randomBytes(70_000),
  ],
  [
    'words that end other words',
    '',
    Array.from({ length: 99 }, (_, i) => `${'i'.repeat(i)}o`),
    randomBytes(9000, 1, 99),
  ],
  [
    'a word inside another, after the end of a third',
    'q',
    ['o', 'iod', 'rdoiq'],
    randomBytes(9000, 2, 3),
  ],
  [
    'a word that holds another 20,000 times',
    '',
    ['a', `b${'a'.repeat(20_000)}c`],
    randomBytes(20, 3, 2),
  ],
  ...[2047, 2048, 9000].map((length) => [
    `a word that holds 3,000 others, in a message of ${length} bytes`,
    '',
    ['ax', 'bx', `c${Array.from(randomBytes(3000, 4, 2), (bit) => ['ax', 'bx'][bit]).join('')}d`],
    randomBytes(length, 5, 2).fill(2, 700, 702),
  ]),
  [
    'a word whose tails start as it does',
    '',
    ['x', `${'yx'.repeat(5000)}z`],
    randomBytes(20, 3, 2),
  ],
  ['the largest byte throughout', '', base(5, () => '>'), new Uint8Array(5000).fill(255)],
  ['no message', 'ab', [], new Uint8Array(0)],
  ['nothing', '', [], new Uint8Array(0)],
])('agrees with encode on %s', (_, opening, words, message) => {
  expectAsSpelt({ opening, words, message });
});

it('reports rising progress from within the sort', () => {
  const fractions = [];
  const text = { opening: '', words: base(5, () => '>'), message: proseBytes(2_200_000) };
  const { runs } = encodeWords(text, { onProgress: ({ fraction }) => fractions.push(fraction) });
  expect(fractions.filter((fraction) => fraction < 0.7).length).toBeGreaterThan(3);
  Array.from(runs);
  expect(fractions).toEqual([...new Set(fractions)].sort((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

it.each([
  ['a word that begins another', { words: ['a', 'ab'] }, /is a prefix of another/],
  ['the same word twice', { words: ['ab', 'ab'] }, /is a prefix of another/],
  ['an empty word', { words: ['a', ''] }, /is empty/],
  ['words whose boundaries stay ambiguous', { words: ['aa', 'b'] }, /could be the start/],
  ['eight letters', { words: ['abcd', 'efgh'] }, /seven letters/],
  ['a NUL', { opening: '\0' }, /U\+0001/],
  ['a wide character', { words: ['a', '汤'] }, /U\+0001/],
  ['a byte with no word', { words: ['a'] }, /byte 1 at offset 1/],
  ['no words', { words: 'ab' }, /an array/],
])('refuses %s', (_, change, message) => {
  const text = { opening: '', words: ['a', 'b'], message: Uint8Array.of(0, 1), ...change };
  expect(catchCodecError(() => encodeWords(text))).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringMatching(message),
  });
});

it('takes letters above U+007F as single bytes', () => {
  const { runs, index } = encodeWords({ opening: 'ÿ', words: ['aé', 'bé'], message: '\x01\0\x01' });
  let column = '';
  for (const { heads, lengths } of runs) {
    heads.forEach((head, i) => (column += String.fromCharCode(head).repeat(lengths[i])));
  }
  const expected = encode(Buffer.from('ÿbéaébé\0', 'latin1'));
  expect([column, index]).toEqual([String.fromCharCode(...expected.data), expected.index]);
});
