import { catchCodecError, fromHex, randomBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lz78 } from '../index.js';

describe('the text form of LZ78', () => {
  it.each([
    ['an end within a phrase', 'aaaaaaa', '0 a1 a2 a1\n'],
    ['an end after a phrase', 'aaa', '0 a1 a0\n'],
    ['nothing', '', '0\n'],
    ['digits, spaces and newlines', '1 \n11', '0 10  0 \n1 10\n'],
    ['a label of two digits', 'abcdefghijj!', '0 a0 b0 c0 d0 e0 f0 g0 h0 i0 j10 !0\n'],
  ])('%s', (_, text, encoded) => {
    expect(lz78.encode(utf8(text), { form: 'text' })).toEqual(utf8(encoded));
    expect(lz78.decode(utf8(encoded), { form: 'text' })).toEqual(utf8(text));
    expect(lz78.decode(utf8(encoded))).toEqual(utf8(text));
  });

  it('stops adding to a full trie', () => {
    const encoded = lz78.encode(utf8('aaaaaaaaaa'), { form: 'text', maxPhrases: 2 });
    expect(encoded).toEqual(utf8('0 a1 a2 a2 a1\n'));
  });

  it.each([
    ['an unknown label', '0 a2 a0\n', 'INVALID_DATA', 3],
    ['an endless label', `0 a${'9'.repeat(400)}\n`, 'INVALID_DATA', 3],
    ['a leading zero', '0 a01\n', 'INVALID_DATA', 4],
    ['no label', '0 a a', 'INVALID_DATA', 3],
    ['no newline', '0 a1', 'TRUNCATED', 4],
    ['text after the newline', '0\n0', 'TRAILING_DATA', 2],
  ])('refuses %s', (_, text, code, offset) => {
    expect(catchCodecError(() => lz78.decode(utf8(text)))).toMatchObject({ code, offset });
  });
});

describe('the packed form of LZ78', () => {
  it('gives each label the bits of the largest so far', () => {
    // 'a', 1 'a', 10 'a', 01.
    expect(lz78.encode(utf8('aaaaaaa'))).toEqual(fromHex('01 ffff03 07 61b0cc28'));
  });

  it('starts again after the phrase that a full dictionary has no room for', () => {
    // 'a', 1 'a', and then 'a' with no label.
    expect(lz78.encode(utf8('aaaa'), { maxPhrases: 1 })).toEqual(fromHex('01 01 04 61b0b080'));
  });

  it.each([
    ['an unknown label', '01 ffff03 07 61b0ec28'],
    ['a phrase past the length', '01 ffff03 04 61b0c0'],
    ['a dictionary of 0', '01 00 00'],
  ])('refuses %s', (_, hex) => {
    expect(catchCodecError(() => lz78.decode(fromHex(hex))).code).toBe('INVALID_DATA');
  });
});

describe('lz78', () => {
  it('round-trips in either form with any dictionary', () => {
    const options = fc.record({
      form: fc.constantFrom('packed', 'text'),
      maxPhrases: fc.constantFrom(1, 2, 3, 128, 2 ** 24 - 1),
    });
    fc.assert(
      fc.property(fc.nat(2000), fc.constantFrom(1, 3, 256), options, (length, size, settings) => {
        const bytes = randomBytes(length, length, size);
        expect(sameBytes(lz78.decode(lz78.encode(bytes, settings)), bytes)).toBe(true);
      }),
    );
  });

  it('accepts only the form that is asked for', () => {
    const read = (form) => catchCodecError(() => lz78.decode(utf8('0\n'), { form })).code;
    expect(read('packed')).toBe('UNSUPPORTED_VERSION');
    expect(read('binary')).toBe('INVALID_ARGUMENT');
  });
});

describe('the bare form of LZ78', () => {
  const form = 'bare';

  it.each([
    // a, 1 a, 10 a, 01, and three bits of padding.
    ['an end within a phrase', 'aaaaaaa', '61 b0 cc 28'],
    ['padding that is as long as a label', 'aaa', '61 b0 80'],
    ['one byte', 'a', '61'],
    ['nothing', '', ''],
  ])('codes %s', (_, text, hex) => {
    expect(lz78.encode(text, { form })).toEqual(fromHex(hex));
    expect(lz78.decode(fromHex(hex), { form })).toEqual(utf8(text));
  });

  it('is the packed form without its header, and finds its own end', () => {
    const check = (bytes, maxPhrases) => {
      const bare = lz78.encode(bytes, { form, maxPhrases });
      expect(bare).toEqual(lz78.encode(bytes, { maxPhrases }).slice(3));
      expect(lz78.decode(bare, { form, maxPhrases })).toEqual(bytes);
    };
    const inputs = fc.uint8Array({ max: 1, maxLength: 127, size: 'max' });
    fc.assert(fc.property(inputs, fc.integer({ min: 1, max: 40 }), check), { numRuns: 500 });
  });

  it('reads labels that are wider than any padding', () => {
    for (let length = 2000; length < 2020; length++) {
      const bytes = randomBytes(length);
      expect(sameBytes(lz78.decode(lz78.encode(bytes, { form }), { form }), bytes)).toBe(true);
    }
  });

  it.each([
    ['an unknown label', '61 b0 e0', {}, 'INVALID_DATA'],
    ['padding that is not zero', '61 b0 81', {}, 'INVALID_DATA'],
    ['too much output', '61 b0 cc 28', { maxOutputLength: 6 }, 'OUTPUT_LIMIT'],
  ])('refuses %s', (_, hex, options, code) => {
    expect(catchCodecError(() => lz78.decode(fromHex(hex), { form, ...options })).code).toBe(code);
  });
});
