import { expect, test } from 'vitest';
import { toBytes } from '../ui/text.js';
import { readAlphabet, readCodes, readInteger, readProbabilities, readText } from './settings.js';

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
  expect(readAlphabet(settings, toBytes('banana'))).toEqual(toBytes(expected));
});

test.each([
  ['a probability without a symbol', () => readProbabilities('A=0.2, 0.8'), 'probability 2'],
  ['an empty number', () => readInteger('', 'the order', 0, 8), 'from 0 to 8'],
  ['a code that is no number', () => readCodes('1 x'), 'each code'],
  ['a long text', () => readText('é'.repeat(33), 'the text'), '66 bytes'],
  ['a missing letter', () => readAlphabet({ alphabet: 'ab' }, toBytes('abc')), '“c”'],
  ['a repeated letter', () => readAlphabet({ alphabet: 'aba' }, toBytes('a')), '“a” twice'],
])('refuses %s', (_, read, cause) => {
  expect(read).toThrow(cause);
});
