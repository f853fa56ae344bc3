import { expect, test } from 'vitest';
import { steadyMilliseconds } from './timing.js';

test.each([
  ['calls too quick for the clock', 0, () => 0.125, 0.125],
  ['a slow start', 90, (call) => (call < 2 ? 30 : 2), 2],
  ['a long call, which is not repeated', 800, () => 1, 800],
])('times %s', async (_, first, cost, expected) => {
  let [time, calls] = [0, 0];
  const work = async () => (time += cost(calls++));
  expect(await steadyMilliseconds(first, work, () => Math.floor(time))).toBe(expected);
});
