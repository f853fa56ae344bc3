import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exact } from '../index.js';

const LETTERS = { A: 0.2, B: 0.1, C: 0.2, D: 0.05, E: 0.3, F: 0.05, $: 0.1 };
const ABC = { a: 0.1, b: 0.2, c: 0.7 };
const over = (numerator, denominator) => ({ numerator, denominator });

describe('exact', () => {
  it('puts CAEE$ in [0.33184, 0.33220)', () => {
    const expected = { low: over(1037n, 3125n), high: over(1661n, 5000n) };
    expect(exact.interval('CAEE$', LETTERS)).toEqual(expected);
    expect(exact.encode('CAEE$', LETTERS)).toBe('01010101');
    expect(exact.decode('01010101', LETTERS, { terminator: '$' }).join('')).toBe('CAEE$');
  });

  it('reads four letters of 00011011010 as baca', () => {
    expect(exact.decode('00011011010', ABC, { length: 4 }).join('')).toBe('baca');
  });

  it.each([0.05, '0.05', '.05', ' 5% ', '5e-2', '1/20', '2 / 40', over(3n, 60n)])(
    'takes %o for one twentieth',
    (a) => {
      expect(exact.interval('a', { a, b: 0.95 }).high).toEqual(over(1n, 20n));
    },
  );

  it('keeps the order of a Map, and takes words and astral characters as symbols', () => {
    const probabilities = new Map(Object.entries({ the: '1/3', '😀': '1/3' })).set('1', '1/3');
    expect(exact.interval(['the', '1'], probabilities).low).toEqual(over(2n, 9n));
    expect(exact.interval('😀', probabilities).low).toEqual(over(1n, 3n));
  });

  it('finds the codeword that a search by length finds, and decodes it', () => {
    const messages = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 3 });
    fc.assert(
      fc.property(messages, (message) => {
        const decodes = (bits) =>
          exact.decode(bits, ABC, { length: message.length }).join() === message.join();
        let candidate = 2;
        while (!decodes(candidate.toString(2).slice(1))) candidate++;
        expect(exact.encode(message, ABC)).toBe(candidate.toString(2).slice(1));
      }),
      { numRuns: 40 },
    );
  });

  it('restores a message far beyond the precision of a double', () => {
    const message = 'CAFE'.repeat(250) + '$';
    const codeword = exact.encode(message, LETTERS);
    expect(exact.decode(codeword, LETTERS, { terminator: '$' }).join('')).toBe(message);
  });

  it.each([
    ['a wrong sum', () => exact.encode('a', { a: 0.5, b: 0.4 }), /sum to 1, not 9\/10/],
    ['a negative number', () => exact.encode('a', { a: 1.5, b: -0.5 }), /entry 1/],
    ['a zero denominator', () => exact.encode('a', { a: '1/0' }), /entry 0/],
    ['a repeated symbol', () => exact.encode('a', Array(2).fill(['a', 0.5])), /repeats/],
    ['a list without symbols', () => exact.encode('a', [0.5, 0.5]), /must pair/],
    ['no probabilities', () => exact.encode('a'), /probabilities must be/],
    ['a number as message', () => exact.encode(1, ABC), /message must be/],
    ['a long message', () => exact.encode('a'.repeat(4097), ABC), /to 4096/],
    ['an unknown symbol', () => exact.encode('abx', ABC), /symbol 2 /],
    ['an impossible symbol', () => exact.encode('x', { x: 0, y: 1 }), /symbol 0 /],
    ['a bad digit', () => exact.decode('012', ABC, { length: 1 }), /offset 2/],
    ['no way to stop', () => exact.decode('0', ABC, {}), /give length or terminator/],
    ['no options', () => exact.decode('0', ABC), /give length or terminator/],
    ['null options', () => exact.decode('0', ABC, null), /options must be/],
    ['an unknown terminator', () => exact.decode('0', ABC, { terminator: '$' }), /terminator must/],
    ['an endless codeword', () => exact.decode('0', ABC, { terminator: 'c' }), /no terminator/],
  ])('refuses %s', (_, action, message) => {
    expect(catchCodecError(action).message).toMatch(message);
  });
});

describe('a decimal codeword', () => {
  const model = { A: 0.2, B: 0.1, C: 0.2, D: 0.05, E: 0.3, F: 0.05, $: 0.1 };

  it.each([
    ['CAEE$', '332'],
    ['AA$', '036'],
    ['$', '9'],
  ])('of %s is 0.%s', (message, digits) => {
    expect(exact.encode(message, model, { radix: 10 })).toBe(digits);
    expect(exact.decode(digits, model, { radix: 10, terminator: '$' }).join('')).toBe(message);
  });

  it('refuses a letter, and another radix', () => {
    const letter = catchCodecError(() => exact.decode('3e', model, { radix: 10, length: 1 }));
    expect(letter).toMatchObject({ code: 'INVALID_DATA', offset: 1 });
    expect(catchCodecError(() => exact.encode('A', model, { radix: 3 })).option).toBe('radix');
  });
});
