import { expect, test } from 'vitest';
import { hashOf, parseRoute } from './route.js';

test.each([
  ['no fragment', '', 'pipeline', ''],
  ['a view', '#/compare', 'compare', ''],
  ['an argument', '#/algorithms/lz77', 'algorithms', 'lz77'],
  ['an unknown view', '#/other/x', 'pipeline', ''],
  ['a broken escape', '#/pipeline/a%7b%ff%2', 'pipeline', 'a{%ff%2'],
])('reads %s', (_, hash, view, argument) => {
  expect(parseRoute(hash)).toEqual({ view, argument });
});

test('a link holds any ASCII, and no bare punctuation', () => {
  const ascii = String.fromCharCode(...Array(128).keys()) + '%41';
  const hash = hashOf('pipeline', ascii);
  expect(hash).toMatch(/^#\/pipeline\/[a-z0-9%]+$/i);
  expect(parseRoute(hash).argument).toBe(ascii);
});
