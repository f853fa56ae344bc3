import { expect, test } from 'vitest';
import { hashOf, parseRoute } from './route.js';

test.each([
  ['no fragment', '', 'pipeline', '', undefined],
  ['a view', '#/compare', 'compare', '', undefined],
  ['an argument', '#/algorithms/lz77', 'algorithms', 'lz77', undefined],
  ['an unknown view', '#/other/x', 'pipeline', '', undefined],
  ['a broken escape', '#/pipeline/a%7b%ff%2', 'pipeline', '', 'a{%ff%2'],
  ['a bare question mark in a .dopqlz', '#/pipeline/a?b', 'pipeline', '', 'a?b'],
  ['a program', '#/debugger/ioio', 'debugger', '', 'ioio'],
  ['work', '#/algorithms/lz77?eyJhIjoxfQ', 'algorithms', 'lz77', { a: 1 }],
  ['work that is cut short', '#/debugger?eyJhIjo', 'debugger', '', null],
])('reads %s', (_, hash, view, argument, sent) => {
  expect(parseRoute(hash)).toEqual({ view, argument, sent });
});

test('a link holds any ASCII, and no bare punctuation', () => {
  const ascii = String.fromCharCode(...Array(128).keys()) + '%41';
  const hash = hashOf('pipeline', ascii);
  expect(hash).toMatch(/^#\/pipeline\/[a-z0-9%]+$/i);
  expect(parseRoute(hash).sent).toBe(ascii);
});

test('a link holds work in any script', () => {
  const sent = { text: '世界 🌏 ???>>> \ud800', steps: [1, 2] };
  const hash = hashOf('debugger', '', sent);
  expect(hash).toMatch(/^#\/debugger\?[a-z0-9%]+$/i);
  expect(parseRoute(hash).sent).toEqual(sent);
});
