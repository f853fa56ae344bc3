import { expect, it } from 'vitest';
import { checkInteger, inFull } from './checks.js';
import { outOfMemory } from './limits.js';

it.each([
  [5 * 2 ** 56, '360287970189639680'],
  [-(2 ** 63), '-9223372036854775808'],
  [1e30, '1e+30'],
  [0.5, '0.5'],
  [NaN, 'NaN'],
])('an error spells %d as %s', (value, text) => {
  expect(inFull(value)).toBe(text);
  expect(() => checkInteger(value, 'level', 1, 9)).toThrow(`not ${text}`);
});

it('does not print a byte count that may have been rounded', () => {
  expect(outOfMemory(2 ** 53 - 1).message).toContain('allocate 9007199254740991 bytes');
  expect(outOfMemory(2 ** 60).message).toContain('allocate 2^53 or more bytes');
});
