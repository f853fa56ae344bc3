import fc from 'fast-check';
import { expect, it } from 'vitest';
import { alphabetOf } from './symbols.js';

function checkRanks(values) {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const alphabet = alphabetOf(values);
  const symbols = new Int32Array(values.length);
  alphabet.translate(symbols);
  expect(alphabet.size).toBe(distinct.length);
  expect([...symbols]).toEqual(values.map((value) => distinct.indexOf(value)));
}

it('ranks sparse values on both sides of every power of two', () => {
  for (let power = 512; power < 2 ** 53; power *= 2) {
    for (const top of [power - 1, power, power + 1]) {
      checkRanks([top, 0, top - 1, 1, top]);
      checkRanks([1, -top, -1, 1 - top, 0, top - 1]);
    }
  }
});

it('ranks any safe integers', () => {
  fc.assert(
    fc.property(fc.array(fc.maxSafeInteger()), (values) => checkRanks([0, 1000, ...values])),
  );
});

it('only shifts values that lie close together', () => {
  const symbols = new Int32Array(3);
  const alphabet = alphabetOf([-1000, -990, -998]);
  alphabet.translate(symbols);
  expect([alphabet.size, ...symbols]).toEqual([11, 0, 10, 2]);
});
