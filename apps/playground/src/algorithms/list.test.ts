import { describe, expect, test } from 'vitest';
import { ALGORITHMS, findAlgorithm } from './list.js';
import { LETTERS } from './notation/symbols.js';
import { tryTrace } from './trace.js';
import { allSettings } from './work.js';

const TEXTS = [
  ['one letter', 'a'],
  ['one letter repeated', 'a'.repeat(64)],
  ['a periodic text', 'abab'],
  ['a text whose letters look like a list', 'ab, ba'],
  ['a text whose last column looks like a list', 'aa,'],
  ['spaces and other scripts', 'é 😀 é'],
  ['the signs of our notations', 'a$,=) (\\1:;end‹0a›‹24›$'],
  ['distinct letters', String.fromCharCode(...Array.from({ length: 64 }, (_, at) => 48 + at))],
];

/** Traces an exercise, checks every step, and does the same with whatever can take up its answer. */
function follow(algorithm, { text, settings }) {
  const trace = algorithm.trace(text, allSettings(algorithm, settings));
  expect(algorithm.reads(text, allSettings(algorithm, settings))).toMatch(/\d|nothing/);
  expect(trace.frames.length).toBeGreaterThan(0);
  for (const { says, draw, line, also = [] } of trace.frames) {
    for (const run of [line, ...also]) expect(algorithm.pseudocode[run - 1]).toMatch(/[^:]$/);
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

  test('runs every line of its pseudocode in some example', () => {
    const run = algorithm.examples
      .flatMap(
        ({ text, settings }) => algorithm.trace(text, allSettings(algorithm, settings)).frames,
      )
      .flatMap(({ line, also = [] }) => [line, ...also]);
    const { pseudocode } = algorithm;
    const depth = (at) => pseudocode[at]?.search(/\S/);
    // A line that opens a block is run with the block.
    const isRun = (at) =>
      pseudocode[at].endsWith(':')
        ? depth(at + 1) > depth(at) && isRun(at + 1)
        : run.includes(at + 1);
    expect(pseudocode.filter((_, at) => !isRun(at))).toEqual([]);
  });

  test('words its errors without the names of library options', () => {
    const LIBRARY_WORDS = /\b[a-z]+[A-Z]|\b(set|raise) \w+ to|terminator|offset/;
    const choices = algorithm.fields.flatMap(({ key, choices = ['', '0', 'x'] }) =>
      choices.map((value) => ({ [key]: value })),
    );
    for (const example of algorithm.examples) {
      for (const choice of [{}, ...choices]) {
        for (const text of [example.text.slice(0, -1), 'a', 'é', '7f', '0.9', '<~ab', '99a']) {
          const { message = '' } = tryTrace(
            algorithm,
            text,
            allSettings(algorithm, { ...example.settings, ...choice }),
          );
          expect(message.replace(/“.*”/, '')).not.toMatch(LIBRARY_WORDS);
        }
      }
    }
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
