import {
  catchCodecError,
  proseBytes,
  readCorpus,
  sameBytes,
  testData,
  utf8,
} from '@dopql/internal/testing';
import { generate, strategiesFor } from '@dopql/vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decode, encode, inspect, pack } from './index.js';

describe('encode', () => {
  it('keeps any bytes', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 600, size: 'max' }), (message) => {
        expect(decode(encode(message))).toEqual(message);
      }),
      { numRuns: 40 },
    );
  });

  it.each(['', '\0', 'naïve 汤 🙂', '\ufeffmarked'])('takes %j as its UTF-8', (message) => {
    expect(decode(encode(message))).toEqual(utf8(message));
  });

  it('keeps the smallest of the strategies worth trying', () => {
    const message = 'A message of middling length, where no strategy is sure to win. '.repeat(3);
    const sizes = strategiesFor(message).map((strategy) => {
      const text = encode(message, { strategy });
      expect(text).toBe(pack(generate(message, { strategy })));
      return text.length;
    });
    expect(encode(message).length).toBe(Math.min(...sizes));
  });

  it.each([400, 40_000])('fits %i bytes within any maxCommands that a table fits', (length) => {
    const message = proseBytes(length);
    const limits = { maxCommands: generate(message, { strategy: 'table' }).length };
    expect(sameBytes(decode(encode(message, limits), limits), message)).toBe(true);
  });

  it('writes "Hello world!" in at most 73 characters', () => {
    expect(encode('Hello world!').length).toBeLessThanOrEqual(73);
  });

  it.skipIf(!testData)('writes alice29.txt in 59,000 characters and 10 commands a byte', () => {
    const message = readCorpus('alice29.txt');
    const text = encode(message);
    expect(text.length).toBeLessThanOrEqual(59_000);
    expect(inspect(text).sizes.commands).toBeLessThanOrEqual(10 * message.length);
    expect(sameBytes(decode(text), message)).toBe(true);
  });

  it.each([
    ['a program over maxCommands', () => encode('hello', { maxCommands: 10 }), 'COMMAND_LIMIT'],
    ['an unknown strategy', () => encode('hello', { strategy: 'magic' }), 'INVALID_ARGUMENT'],
    ['no message', () => encode(undefined), 'INVALID_ARGUMENT'],
  ])('refuses %s', (_, action, code) => {
    expect(catchCodecError(action).code).toBe(code);
  });
});
