import { expect, test } from 'vitest';
import { exactText, sliceText, splitUnprintable, toBytes } from './text.js';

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

test.each([
  ['0203', [2, 3]],
  ['61090d0a62', ['a\t\r\nb']],
  ['61007fc3a9f09f9880', ['a', 0, 0x7f, 'é😀']],
  ['c285', [0xc2, 0x85]],
  ['e961ff80', [0xe9, 'a', 0xff, 0x80]],
  ['61e282', ['a', 0xe2, 0x82]],
])('the bytes %s split into %j', (digits, parts) => {
  const bytes = Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
  expect(splitUnprintable(bytes)).toEqual(parts);
});

test('exactText keeps a byte-order mark and refuses what is not UTF-8', () => {
  expect(exactText(toBytes('\ufeffa'))).toBe('\ufeffa');
  expect(exactText(Uint8Array.of(0xff))).toBeUndefined();
});
