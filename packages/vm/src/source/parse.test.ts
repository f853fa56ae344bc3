import { utf8 } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { parse } from '../index.js';

it('gives the commands, their offsets and their partners', () => {
  const { commands, offsets, matches } = parse('é ip pq\npqq');
  expect(commands).toEqual(utf8('ippqpqq'));
  expect([...offsets]).toEqual([2, 3, 5, 6, 8, 9, 10]);
  expect([...matches]).toEqual([-1, 6, 3, 2, 5, 4, 1]);
});

it('counts offsets in bytes for bytes', () => {
  expect([...parse(utf8('é io')).offsets]).toEqual([3, 4]);
});

it('matches a million nested loops', () => {
  const { matches } = parse('p'.repeat(1e6) + 'q'.repeat(1e6));
  expect(matches.every((partner, position) => partner === 2e6 - 1 - position)).toBe(true);
});
