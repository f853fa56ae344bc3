import { catchCodecError } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { radixDecodeSteps, radixSteps } from '../steps.js';

const read = (code, symbols) =>
  radixDecodeSteps(code, symbols)
    .map((step) => step.symbol)
    .join('');

describe('a change of radix', () => {
  it.each([
    ['DABDDB', { low: '25002', high: '25110', mantissa: '251', exponent: 2, code: '25100' }],
    ['ABRACADABRA', { base: 11, mantissa: '7954170', exponent: 4 }],
    ['', { low: '0', high: '1', code: '0', steps: [] }],
  ])('codes "%s"', (message, expected) => {
    expect(radixSteps(message)).toMatchObject(expected);
  });

  it('shows each range, and each value that is read', () => {
    const ranges = radixSteps('DABDDB').steps.map(({ low, width }) => `${low}+${width}`);
    expect(ranges.join(' ')).toBe('3+3 18+3 111+6 684+18 4158+54 25002+108');
    const values = radixDecodeSteps('25100', 'ABBDDD').map((step) => step.value);
    expect(values.join(' ')).toBe('25100 590 590 187 26 2');
  });

  it('reads the code, and both ends of the range, as the message', () => {
    const check = (message) => {
      const { code, low, high } = radixSteps(message);
      for (const number of [code, low, `${BigInt(high) - 1n}`]) {
        expect(read(number, [...message].reverse())).toBe(message);
      }
    };
    fc.assert(fc.property(fc.string({ unit: fc.constantFrom(...'abc😀'), maxLength: 40 }), check));
  });

  it.each([
    ['no digits', '', 'needs a digit at offset 0'],
    ['a letter', '25x', 'needs a digit at offset 2'],
    ['too large a number', '46656', 'below 6 to the power 6'],
    ['a message of other counts', '0', 'a message with these symbols'],
  ])('refuses %s', (_, code, message) => {
    const error = catchCodecError(() => read(code, 'ABBDDD'));
    expect(error).toMatchObject({
      code: 'INVALID_DATA',
      message: expect.stringContaining(message),
    });
  });
});
