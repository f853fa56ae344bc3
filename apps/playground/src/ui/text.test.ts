import { expect, test } from 'vitest';
import { exactText, sliceText, toBytes } from './text.js';

const TEXT = 'aé€😀b😀';

test.each([
  ['a string', TEXT],
  ['bytes', toBytes(TEXT)],
])('no cut through %s breaks a character', (_, text) => {
  for (let cut = 0; cut <= text.length; cut++) {
    const parts = [sliceText(text, 0, cut), sliceText(text, cut, text.length)];
    expect(parts.flatMap((part) => [...part])).toEqual([...TEXT]);
  }
});

test('exactText keeps a byte-order mark and refuses what is not UTF-8', () => {
  expect(exactText(toBytes('\ufeffa'))).toBe('\ufeffa');
  expect(exactText(Uint8Array.of(0xff))).toBeUndefined();
});
