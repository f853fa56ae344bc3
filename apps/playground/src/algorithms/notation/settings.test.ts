import { expect, test } from 'vitest';
import { toBytes } from '../../ui/text.js';
import { readAlphabet } from './alphabets.js';
import { readInput, readsInput } from './input.js';
import { readInteger, readNumbers } from './settings.js';
import { HEX, LETTERS, MARKED, NUMBERS, readText } from './symbols.js';
import { readPairs, readWeights } from './tables.js';

const readProbabilities = (text) => readPairs(text, 'probability', 'A=0.2');
const alphabet = (settings, text) => readAlphabet(settings, LETTERS, readInput(text, {})).list;

test.each(Object.entries({ LETTERS, MARKED, NUMBERS, HEX }))(
  '%s reads back what it prints',
  (_, { read, spell }) => {
    const bytes = Uint8Array.from([...Array(256).keys(), ...toBytes('␣‹41›')]);
    expect(read(spell(bytes))).toEqual(bytes);
  },
);

test.each([
  ['commas', 'A=0.2, B = 4/5', 'A 0.2|B 4/5'],
  ['spaces and colons', 'a:.5 space:50% ', 'a .5|␣ 50%'],
  ['a comma as a symbol', 'a=.5 ,=.25, ==.25', 'a .5|, .25|= .25'],
])('reads probabilities with %s', (_, text, expected) => {
  expect(
    readProbabilities(text)
      .map((pair) => pair.join(' '))
      .join('|'),
  ).toBe(expected);
});

test.each([
  ['the text’s own', {}, 'abn'],
  ['a preset', { preset: 'a to z' }, 'abcdefghijklmnopqrstuvwxyz'],
  ['a listed', { alphabet: 'n,b,a' }, 'nba'],
  ['a spaced', { alphabet: 'n b a' }, 'nba'],
  ['a quoted', { alphabet: "{'n', 'b', 'a'}" }, 'nba'],
  ['an overridden', { alphabet: 'n b,a', alphabetRead: 'Text' }, 'n b,a'],
  ['a typed', { preset: 'a to z', alphabet: 'nba' }, 'nba'],
])('reads %s alphabet', (_, settings, expected) => {
  expect(alphabet(settings, 'banana')).toEqual(toBytes(expected));
});

test.each([
  ['5, 5, 6', {}, 'a list of 3 numbers'],
  ['{3, 3, 4}', {}, 'a list of 3 numbers'],
  ['[3 3 4]', {}, 'a list of 3 numbers'],
  ['a; b; space', {}, 'a list of 3 bytes'],
  ['5, 5, 6', { read: 'Text' }, 'text, 7 bytes'],
  ['a b c', {}, 'text, 5 bytes'],
  ['a b c', { read: 'List' }, 'a list of 3 bytes'],
  ['1,000', {}, 'text, 5 bytes'],
  ['1 256', {}, 'text, 5 bytes'],
  ['a,,b', {}, 'text, 4 bytes'],
  ['(a)', {}, 'text, 3 bytes'],
  ['yes, no', {}, 'text, 7 bytes'],
])('reads %s with %j as %s', (text, settings, expected) => {
  expect(readsInput(text, settings)).toBe(expected);
});

test.each([
  ['a list of words', () => readInput('yes, no', { read: 'List' }), '“yes” in the list'],
  ['a probability without a symbol', () => readProbabilities('A=0.2, 0.8'), 'probability 2'],
  ['a weight that is no number', () => readWeights('A=1/0'), '“1/0”'],
  ['a symbol with two weights', () => readWeights('A=1, A=2'), '“A” twice'],
  ['an empty number', () => readInteger('', 'the order', 0, 8), 'from 0 to 8'],
  ['a code that is no number', () => readNumbers('1 x', 'code', 9), 'each code'],
  ['a long text', () => readText('é'.repeat(33)), '66 bytes'],
  ['a missing letter', () => alphabet({ alphabet: 'ab' }, 'abc'), '“c”'],
  ['a repeated letter', () => alphabet({ alphabet: 'aba' }, 'a'), '“a” twice'],
])('refuses %s', (_, read, cause) => {
  expect(read).toThrow(cause);
});
