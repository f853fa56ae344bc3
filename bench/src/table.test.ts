import { expect, it } from 'vitest';
import { rows } from './table.js';

const speed = { megabytesPerSecond: 12.345, spread: 0.04, outputLength: 700 };
const ours = { suite: 'mtf', name: 'encode', bytes: 1e6, peakMemory: 3e6, peers: [], ...speed };
const cellsOf = (row) =>
  row
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim());

it.each([
  [3, 'met: 3.00 ≤ 3 B each'],
  [2.9, 'MISSED: 3.00 ≤ 2.9 B each'],
])('judges 3 bytes of memory for each byte against a target of %d', (memoryTarget, verdict) => {
  const [row] = rows({ ...ours, memoryTarget });
  expect(cellsOf(row)).toEqual(['mtf encode', '12.3', '4%', '700', '3.00 MB', '', verdict]);
});

it.each([
  [{ ratio: 1.5, target: 1.5 }, 'met: 1.5×'],
  [{ ratio: 1.49, target: 1.5, goal: 2 }, 'MISSED: 1.5×, goal 2×'],
  [{ ratio: 1, peakMemory: 1e6, memoryTarget: 2 }, 'MISSED: 3.00 ≤ 2× memory'],
  [{ target: 1.5 }, ''],
])('judges a peer with %j', (peer, verdict) => {
  const [, row] = rows({ ...ours, peers: [{ name: 'peer', ...speed, ...peer }] });
  expect(cellsOf(row).at(-1)).toBe(verdict);
});
