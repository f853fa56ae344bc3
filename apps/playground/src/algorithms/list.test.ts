import { describe, expect, test } from 'vitest';
import { ALGORITHMS } from './list.js';
import { initialSettings } from './settings.js';

describe.each(ALGORITHMS)('$name', (algorithm) => {
  test.each([
    ['its example', algorithm.example],
    ['one letter', 'a'],
    ['one letter repeated', 'a'.repeat(64)],
    ['a periodic text', 'abab'],
    ['spaces and other scripts', 'é 😀 é'],
    ['distinct letters', String.fromCharCode(...Array.from({ length: 64 }, (_, at) => 48 + at))],
  ])('explains and draws every step of %s', (_, text) => {
    const { frames, results } = algorithm.trace(text, initialSettings(algorithm.fields));
    expect(frames.length).toBeGreaterThan(0);
    for (const { says, draw } of frames) {
      expect(says).toMatch(/\.$/);
      expect(draw()).toBeDefined();
    }
    const words = [...frames.map(({ says }) => says), ...Object.values(results)];
    expect(words.join()).not.toMatch(/undefined|NaN|null/);
  });
});
