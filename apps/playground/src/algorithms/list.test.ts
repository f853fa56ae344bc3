import { describe, expect, test } from 'vitest';
import { ALGORITHMS, findAlgorithm } from './list.js';
import { LETTERS } from './notation/symbols.js';
import { allSettings } from './work.js';

const TEXTS = [
  ['one letter', 'a'],
  ['one letter repeated', 'a'.repeat(64)],
  ['a periodic text', 'abab'],
  ['spaces and other scripts', 'é 😀 é'],
  ['the signs of our notations', 'a$,=) (\\1:;end‹0a›‹24›$'],
  ['distinct letters', String.fromCharCode(...Array.from({ length: 64 }, (_, at) => 48 + at))],
];

/** Traces an exercise, checks every step, and does the same with whatever can take up its answer. */
function follow(algorithm, { text, settings }) {
  const trace = algorithm.trace(text, allSettings(algorithm, settings));
  expect(trace.frames.length).toBeGreaterThan(0);
  for (const { says, draw } of trace.frames) {
    expect(says).toMatch(/\.$/);
    expect(draw()).toBeDefined();
  }
  const words = [...trace.frames.map(({ says }) => says), ...Object.values(trace.results)];
  expect(words.join()).not.toMatch(/undefined|NaN|null/);
  const next = Object.entries(trace.next ?? {});
  return { ...trace, taken: next.map(([id, exercise]) => follow(findAlgorithm(id), exercise)) };
}

describe.each(ALGORITHMS)('$name', (algorithm) => {
  test.each(algorithm.examples)('explains and draws the example $name', (example) => {
    expect(allSettings(algorithm)).toMatchObject(
      Object.fromEntries(
        Object.keys(example.settings ?? {}).map((key) => [key, expect.any(String)]),
      ),
    );
    follow(algorithm, example);
  });

  test.each(algorithm.input ? [] : TEXTS)('explains %s, and its decoders restore it', (_, text) => {
    const bytes = (printed) => LETTERS.read(printed);
    for (const { results } of follow(algorithm, { text }).taken) {
      if ('Restored text' in results) expect(bytes(results['Restored text'])).toEqual(bytes(text));
    }
  });

  test.each(algorithm.input ? [' ', ',', '0', '((', '1=', 'é=1', '9'.repeat(2000)] : [])(
    'has steps or a reason for odd input %#',
    (text) => {
      let frames;
      try {
        ({ frames } = algorithm.trace(
          text,
          allSettings(algorithm, algorithm.examples[0].settings),
        ));
      } catch (error) {
        return expect(['Error', 'CodecError']).toContain(error.name);
      }
      expect(frames.length).toBeGreaterThan(0);
    },
  );
});
