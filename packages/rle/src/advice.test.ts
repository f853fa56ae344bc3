import { catchCodecError } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { cocoMask, textRuns, valueRuns } from './index.js';

const imageData = { data: new Uint8ClampedArray(4), width: 1, height: 1 };

it.each([
  ['pass symbolFirst: true', () => textRuns.decode('A3B2')],
  ['remove the line break', () => textRuns.decode('3A2B\n')],
  ['remove the line break', () => textRuns.decode('3A2B\r\n')],
  ['remove the line break', () => textRuns.decode('A3B2\n', { symbolFirst: true })],
  ['{ values, lengths }', () => valueRuns.decode('3A2B')],
  ['{ values, lengths }', () => valueRuns.decode([['a', 3]])],
  ['wrap a list of counts', () => cocoMask.decode([2, 1, 1, 2])],
  ['take one channel', () => cocoMask.encode(imageData)],
])('advises "%s" (%#)', (advice, call) => {
  expect(catchCodecError(call).message).toContain(advice);
});

it('gives no advice that would not help', () => {
  expect(catchCodecError(() => textRuns.decode('3AB2C\n')).message).toMatch(/above zero$/);
});
