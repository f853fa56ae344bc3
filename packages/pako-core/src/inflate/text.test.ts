import { cut, utf8 } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { decodeUtf8, utf8Decoder } from './text.js';

const TEXT = 'a\u00e9\ufeff\u20ac\u{1f600}';

it.each([1, 2, 3, 5])('joins the characters that chunks of %i bytes cut in two', (size) => {
  for (const keepsByteOrderMark of [true, false]) {
    const toText = utf8Decoder({ decodeText: decodeUtf8, keepsByteOrderMark });
    const parts = cut(utf8(`\ufeff${TEXT}`), [size]).map((chunk) => toText(chunk, false));
    expect(parts.join('')).toBe(keepsByteOrderMark ? `\ufeff${TEXT}` : TEXT);
  }
});

it('replaces a character that the last chunk leaves unfinished', () => {
  const toText = utf8Decoder({ decodeText: decodeUtf8 });
  expect(toText(Uint8Array.of(0x61, 0xe2), false)).toBe('a');
  expect(toText(Uint8Array.of(0x82), true)).toBe('\ufffd');
});
