import { catchCodecError } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { BitWriter, countSymbols, createCode } from './index.js';

const { lengths } = createCode({ weights: [1, 2] });

it.each([
  ['[...code.lengths]', () => createCode(JSON.parse(JSON.stringify({ lengths })))],
  ['countSymbols is for bytes', () => countSymbols([4000, 7], 5000)],
  ['fill the array with 0', () => createCode({ weights: Object.assign([], { 2: 1 }) })],
  ['pass it to new BitWriter', () => new BitWriter().finish({ bitOrder: 'lsb' })],
])('advises "%s"', (advice, call) => {
  const { code, message } = catchCodecError(call);
  expect([code, message]).toEqual(['INVALID_ARGUMENT', expect.stringContaining(advice)]);
});
