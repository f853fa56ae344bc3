import { expect, test } from 'vitest';
import { toBytes } from '../../ui/text.js';
import { readAlphabet, readInteger, readNumbers } from './settings.js';
import { HEX, LETTERS, MARKED, NUMBERS, readText } from './symbols.js';
import { readPairs, readWeights } from './tables.js';

const readProbabilities = (text) => readPairs(text, 'probability', 'A=0.2');
const alphabet = (settings, text) => readAlphabet(settings, LETTERS, toBytes(text));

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
  ['a typed', { preset: 'a to z', alphabet: 'nba' }, 'nba'],
])('reads %s alphabet', (_, settings, expected) => {
  expect(alphabet(settings, 'banana')).toEqual(toBytes(expected));
});

test.each([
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
