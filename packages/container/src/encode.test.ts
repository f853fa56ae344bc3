import {
  catchCodecError,
  corpusNames,
  fibonacciBytes,
  proseBytes,
  randomBytes,
  seededRandom,
  readCorpus,
  recordBytes,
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

  it.each([5, 5000])('names every strategy when it refuses one, for %i bytes', (length) => {
    const { message } = catchCodecError(() => encode(proseBytes(length), { strategy: 'magic' }));
    expect(message).toMatch(/count, difference, table/);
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

  it('writes 150,000 bytes of generated prose in 71,500 characters', () => {
    expect(encode(proseBytes(150_000)).length).toBeLessThanOrEqual(71_500);
  });

  it.each([
    ['a program over maxCommands', () => encode('hello', { maxCommands: 10 }), 'COMMAND_LIMIT'],
    ['an unknown strategy', () => encode('hello', { strategy: 'magic' }), 'INVALID_ARGUMENT'],
    ['no message', () => encode(undefined), 'INVALID_ARGUMENT'],
  ])('refuses %s', (_, action, code) => {
    expect(catchCodecError(action).code).toBe(code);
  });
});

describe('the way by words', () => {
  const STRATEGIES = ['count', 'table', 'tagged-count', 'tagged-table'];
  /** Few or many distinct bytes, evenly or very unevenly, so that tags get deep. */
  const messages = fc
    .tuple(
      fc.uint8Array({ minLength: 1, maxLength: 256, size: 'max' }),
      fc.nat(),
      fc.nat(2),
      fc.constantFrom(1, 3, 12),
    )
    .map(([alphabet, seed, zeros, skew]) => {
      const random = seededRandom(seed);
      const pick = () => Math.floor((random(1e6) / 1e6) ** skew * alphabet.length);
      return new Uint8Array(512 + random(2500)).map(() =>
        random(4) < zeros ? 0 : alphabet[pick()],
      );
    });

  it.each(STRATEGIES)('writes exactly what pack makes of a %s program', (strategy) => {
    const agrees = (message) => {
      expect(encode(message, { strategy })).toBe(pack(generate(message, { strategy })));
    };
    fc.assert(fc.property(messages, agrees), { numRuns: strategy.endsWith('table') ? 100 : 25 });
  });

  it.each([
    ['prose', () => proseBytes(100_000)],
    ['random bytes', () => randomBytes(40_000)],
    ['zeros', () => new Uint8Array(50_000)],
    ['a Fibonacci word', () => fibonacciBytes(50_000)],
    ...corpusNames().map((name) => [name, () => readCorpus(name).subarray(0, 100_000)]),
  ])('does so for %s', (_, make) => {
    const message = make();
    for (const strategy of ['table', 'tagged-table']) {
      const text = encode(message, { strategy });
      expect(text === pack(generate(message, { strategy }))).toBe(true);
      expect(sameBytes(decode(text), message)).toBe(true);
    }
  });

  it.each([
    ['table', 'tagged-table', () => randomBytes(2 ** 19, 1, 2)],
    ['tagged-table', 'table', () => recordBytes(2 ** 19)],
  ])('chooses %s over %s for a long message where it is smaller', (winner, loser, make) => {
    const message = make();
    expect(strategiesFor(message)).toEqual(['table', 'tagged-table']);
    const text = encode(message);
    expect(text === encode(message, { strategy: winner })).toBe(true);
    expect(text.length).toBeLessThan(encode(message, { strategy: loser }).length);
  });

  it.skipIf(!testData).each([
    ['table', ['kennedy.xls']],
    ['tagged-table', ['ptt5', 'alice29.txt']],
  ])('chooses %s for %s with the help of a sample', (strategy, names) => {
    const message = Buffer.concat(names.map(readCorpus));
    expect(encode(message) === encode(message, { strategy })).toBe(true);
  });
});

describe('onProgress', () => {
  const message = proseBytes(1_200_000);

  it.each([
    ['encode', encode, () => message],
    ['decode', decode, () => encode(message)],
  ])('rises in small increments to the end of %s, and can stop it', (_, call, make) => {
    const input = make();
    const reports = [{ fraction: 0 }];
    const { length } = call(input, { onProgress: (progress) => reports.push(progress) });
    const rises = reports.slice(1).map(({ fraction }, i) => fraction - reports[i].fraction);
    expect(Math.min(...rises)).toBeGreaterThan(0);
    expect(Math.max(...rises)).toBeLessThan(0.6);
    expect(reports.at(-1)).toEqual({ fraction: 1, bytesRead: input.length, bytesWritten: length });
    expect(() => call(input, { onProgress: () => expect.fail('stop') })).toThrow('stop');
    expect(catchCodecError(() => call(input, { onProgress: 5 })).code).toBe('INVALID_ARGUMENT');
  });
});
