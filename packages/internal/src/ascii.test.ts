import { expect, it } from 'vitest';
import { asciiToString } from './index.js';

it.each([0, 3, 2 ** 20])('reads a view of %i bytes, and nothing around it', (length) => {
  const bytes = new TextEncoder().encode(`<${'a'.repeat(length)}>`);
  expect(asciiToString(bytes.subarray(1, -1)) === 'a'.repeat(length)).toBe(true);
});
