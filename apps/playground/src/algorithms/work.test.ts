import { expect, test } from 'vitest';
import { ALGORITHMS, findAlgorithm } from './list.js';
import { exerciseOf, linkedWork, readWork, settingsForText } from './work.js';

const runs = findAlgorithm('runs');

test.each([
  ['nothing', undefined],
  ['a string', 'text'],
  [
    'wrong types',
    { text: 5, hidden: 'yes', pages: { runs: { step: 1.5, settings: { form: 7 } } } },
  ],
  [
    'a choice that is not offered',
    { pages: { runs: { step: -3, settings: { form: 'toString' } } } },
  ],
])('a link with %s opens on the example', (_, found) => {
  const work = readWork(found, ALGORITHMS);
  expect(exerciseOf(work, runs)).toEqual({
    text: 'AAABBCCCC',
    settings: { form: 'Count, then symbol', read: 'Automatic' },
  });
  expect([work.pages.runs.step, work.hidden]).toEqual([0, false]);
});

function answerOf(id, sent) {
  const algorithm = findAlgorithm(id);
  const work = readWork(JSON.parse(JSON.stringify(sent)), ALGORITHMS);
  const { text, settings } = exerciseOf(work, algorithm);
  return Object.values(algorithm.trace(text, settings).results)[0];
}

// prettier-ignore
test.each([
  ['keeps a text that looks like a list', 'lz78', { text: '1 1', pages: { lz78: { settings: {} } } }, '(0,1) (0,␣) (1,end)'],
  ['keeps a last column that looks like a list', 'unbwt', { pages: { unbwt: { text: 'b,a', settings: { row: '1' } } } }, 'ab,'],
  ['keeps the comma of an alphabet that an encoder printed', 'unlzw', { pages: { unlzw: { text: '3 2 1', settings: { alphabet: '␣,a' } } } }, 'a,␣'],
  ['keeps a table in place of the text', 'fano', { text: 'x', pages: { fano: { settings: { weights: 'A=2, B=1' } } } }, 'A=0, B=1'],
  ['now reads a list of symbols', 'huffman', { text: '5, 5, 6', pages: { huffman: { settings: {} } } }, '5=1, 6=0'],
  ['now reads a listed alphabet', 'mtf', { text: 'B', pages: { mtf: { settings: { alphabet: 'A,B' } } } }, '1'],
  ['now reads bits', 'runs', { text: '0000011100', pages: { runs: { settings: { form: 'Bit runs' } } } }, '05 83 02'],
])('a link from before lists were read %s', (_, id, sent, expected) => {
  expect(answerOf(id, sent)).toBe(expected);
});

test('a new link is not taken for an old one', () => {
  const sent = linkedWork(findAlgorithm('lz78'), { text: '1 1' }, 0, false);
  expect(answerOf('lz78', sent)).toBe('(0,1) (1,end)');
});

test.each([
  ['fano', 'HELLO', { weights: 'A=1' }, { weights: '' }],
  ['unbwt', 'ba$', { row: '1' }, { row: '' }],
  ['unbwt', 'baa', { row: '1' }, { row: '1' }],
])('in %s, typing %s turns %j into %j', (id, text, before, after) => {
  expect(settingsForText(findAlgorithm(id), text, before)).toEqual(after);
});
