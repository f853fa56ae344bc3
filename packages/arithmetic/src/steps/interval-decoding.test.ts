import { expect, test } from 'vitest';
import { intervalDecodeSteps } from '../steps.js';

test('the reader keeps the part that holds the codeword, which need not be the shortest', () => {
  const probabilities = Object.entries({ a: 0.1, b: 0.2, c: 0.7 }).values();
  const { steps, codewordValue } = intervalDecodeSteps('00011011010', probabilities, { length: 4 });
  expect(steps.map(({ symbol, low }) => `${symbol} ${low.decimal}`)).toEqual([
    'b 0.1',
    'a 0.1',
    'c 0.106',
    'a 0.106',
  ]);
  expect(codewordValue.fraction).toBe('109/1024');
});
