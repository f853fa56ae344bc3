import { expect, test } from 'vitest';
import { ALGORITHMS, findAlgorithm } from './list.js';
import { exerciseOf, readWork } from './work.js';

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
    settings: { form: 'Count, then symbol' },
  });
  expect([work.pages.runs.step, work.hidden]).toEqual([0, false]);
});
