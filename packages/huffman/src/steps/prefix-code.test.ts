import { catchCodecError } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { prefixDecodeSteps, prefixEncodeSteps } from '../steps.js';

const CODE = { 6: '0', 3: '11', 1: '100', 5: '101' };

describe('a prefix code given as codewords', () => {
  it.each([
    ['an object', CODE],
    ['a Map', new Map(Object.entries(CODE))],
  ])('reads and writes the worked value, from %s', (_, code) => {
    const read = prefixDecodeSteps('101101011111110000', code);
    expect(read.symbols.join(' ')).toBe('5 5 6 3 3 3 1 6 6');
    expect(read.steps.map((step) => step.position)).toEqual([0, 3, 6, 7, 9, 11, 13, 16, 17]);
    expect(prefixEncodeSteps('556333166', code)).toEqual(read);
  });

  it.each([
    [
      'a prefix',
      { a: '101', b: '0', c: '10' },
      'not prefix-free: "c" = 10 is a prefix of "a" = 101',
    ],
    ['equal codewords', { a: '1', b: '1' }, '"a" = 1 is a prefix of "b" = 1'],
    ['an empty codeword', { a: '' }, 'the codeword of "a" must be'],
    [
      'a repeated symbol',
      [
        ['a', '0'],
        ['a', '1'],
      ],
      '"a" has two codewords',
    ],
    ['what is no pair', ['0'], 'entry 0 must pair'],
  ])('refuses %s', (_, code, message) => {
    expect(catchCodecError(() => prefixDecodeSteps('', code)).message).toContain(message);
  });

  it.each([
    ['a cut', '010', 'TRUNCATED', 1],
    ['a gap in the code', '0110', 'INVALID_DATA', 1],
    ['a digit that is no bit', '002', 'INVALID_DATA', 2],
  ])('finds %s', (_, bits, code, offset) => {
    const error = catchCodecError(() => prefixDecodeSteps(bits, { a: '0', b: '100' }));
    expect(error).toMatchObject({ code, offset });
  });

  it('refuses a symbol without a codeword', () => {
    expect(catchCodecError(() => prefixEncodeSteps('67', CODE)).offset).toBe(1);
  });
});
