import { expect, it } from 'vitest';
import { tsdocExamples } from './examples.js';

const comment = (...lines) =>
  `const a = 1;\n  /**\n${lines.map((line) => `   *${line}\n`).join('')}   */\n`;

it('finds the example in a TSDoc comment, with its line and expected output', () => {
  const source = comment(' @example', ' ```js', ' f(); // => 1', '', '   g();', ' ```');
  expect(tsdocExamples('a.ts', source)).toEqual([
    { name: 'a.ts:4', source: 'f(); // => 1\n\n  g();\n', expected: ['1'], needsNode: false },
  ]);
});

it.each([[[' @example', ' f();']], [[' @example', ' ```ts', ' f();', ' ```']]])(
  'rejects %j, which would not be run',
  (lines) => {
    expect(() => tsdocExamples('a.ts', comment(...lines))).toThrow('a.ts: each @example');
  },
);
