import {
  catchCodecError,
  corpusNames,
  proseBytes,
  randomBytes,
  readCorpus,
  sameBytes,
  testData,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { run } from '../run/run.js';
import { generate, strategiesFor } from './index.js';
import { STRATEGIES } from './strategies.js';
import { runStrictly } from './strict-machine.model.js';

const allBytes = Uint8Array.from({ length: 256 }, (_, byte) => byte);

describe('the strict machine', () => {
  it.each([
    ['d', 'clamped'],
    ['i'.repeat(256), 'clamped'],
    ['ipq', 'steps'],
  ])('throws on case %#', (program, fault) => expect(() => runStrictly(program)).toThrow(fault));
});

describe('generate', () => {
  it.each([
    ['count', [2, 0, 1], 'iior or ior'],
    ['difference', [2, 2, 0, 1], 'iio o ddo io'],
    ['tagged-count', [2, 1, 2], 'iiorpq iorpdq iiorpq'],
    ['table', [9, 9, 0, 20], `r${'i'.repeat(9)}plq l${'i'.repeat(20)}prq roplq roplq o loprq`],
    ['tagged-table', [9, 9, 0], `r${'i'.repeat(9)}plq rolpq rolpq opdq`],
  ])('writes the words of %s', (strategy, message, words) => {
    expect(generate(Uint8Array.from(message), { strategy })).toBe(words.replaceAll(' ', ''));
  });

  it('takes a string as UTF-8', () => {
    expect(runStrictly(generate('é€😀\0'))).toEqual(utf8('é€😀\0'));
  });

  it('writes no loop for a short message', () => {
    expect(generate('Hello world!')).toMatch(/^[ior]+$/);
  });

  it.skipIf(!testData)(
    'prints each corpus file under the default limits',
    () => {
      for (const name of corpusNames()) {
        const message = readCorpus(name).subarray(0, 300_000);
        expect(sameBytes(run(generate(message)), message), name).toBe(true);
      }
    },
    30_000,
  );

  it.skipIf(!testData)('takes at most 10 commands a byte of alice29.txt', () => {
    const message = readCorpus('alice29.txt');
    expect(generate(message).length).toBeLessThanOrEqual(10 * message.length);
  });

  it('takes at most 10 commands a byte of generated prose', () => {
    expect(generate(proseBytes(150_000)).length).toBeLessThanOrEqual(1_500_000);
  });

  it('prints a byte that the sample of a long message misses', () => {
    const message = randomBytes(600_000, 1, 3).fill(200, 5000, 5001);
    expect(sameBytes(run(generate(message, { strategy: 'tagged-table' })), message)).toBe(true);
  });

  it.each([
    ['a number', () => generate(5)],
    ['an array', () => strategiesFor([1])],
    ['null options', () => generate('a', null)],
    ['an unknown strategy', () => generate('a', { strategy: 'toString' })],
    ['a negative limit', () => generate('a', { maxCommands: -1 })],
  ])('refuses %s', (_, call) => expect(catchCodecError(call).code).toBe('INVALID_ARGUMENT'));
});

describe.each(STRATEGIES)('%s', (strategy) => {
  const expectPrinted = (message) => {
    expect(sameBytes(runStrictly(generate(message, { strategy })), message)).toBe(true);
  };

  it('writes nothing for nothing', () => expect(generate('', { strategy })).toBe(''));

  it.each([
    ['NUL alone', new Uint8Array(600)],
    ['255 alone', new Uint8Array(600).fill(255)],
    ['every byte', allBytes],
    ['every third byte, which share few cells', allBytes.filter((byte) => byte % 3 === 0)],
    ['random bytes, in a view', randomBytes(1500).subarray(7)],
    ['prose', proseBytes(3000)],
    ['one byte fewer than the tape has cells', randomBytes(9999, 1, 4).fill(3, 0, 1)],
    ['as many as the tape has', randomBytes(10_000, 1, 4).fill(3, 0, 1)],
    ['more than the tape has', randomBytes(10_001, 1, 4).fill(3, 0, 1)],
  ])('prints %s without clamping', (_, message) => expectPrinted(message));

  it('prints any bytes without clamping', () => {
    fc.assert(fc.property(fc.uint8Array({ maxLength: 120, size: 'max' }), expectPrinted), {
      numRuns: 40,
    });
  });

  it.each([20, 2000])('allows exactly maxCommands for %i bytes', (length) => {
    const message = proseBytes(length);
    const program = generate(message, { strategy });
    expect(generate(message, { strategy, maxCommands: program.length })).toBe(program);
    expect(
      catchCodecError(() => generate(message, { strategy, maxCommands: program.length - 1 })),
    ).toMatchObject({ code: 'COMMAND_LIMIT', option: 'maxCommands' });
  });
});

describe('strategiesFor', () => {
  it.each([
    ['a greeting', 'Hello world!', ['count', 'difference']],
    ['a string, by its bytes', '€'.repeat(200), ['count', 'table', 'tagged-count']],
    ['a page', proseBytes(4000), ['table', 'count', 'tagged-count']],
    ['an essay', proseBytes(20_000), ['tagged-table', 'tagged-count']],
    ['a book', proseBytes(40_000), ['tagged-table']],
    ['data rich in zeros', randomBytes(40_000, 1, 2), ['table', 'tagged-table']],
  ])('suits %s, and leads with the default', (_, message, strategies) => {
    expect(strategiesFor(message)).toEqual(strategies);
    expect(generate(message) === generate(message, { strategy: strategies[0] })).toBe(true);
  });
});

it.each([
  ['a note', proseBytes(400)],
  ['a book', proseBytes(40_000)],
  ['noise', randomBytes(40_000)],
])('falls back on a table where the default for %s passes maxCommands', (_, message) => {
  const program = generate(message, { strategy: 'table' });
  expect(generate(message).length).toBeGreaterThan(program.length);
  expect(generate(message, { maxCommands: program.length }) === program).toBe(true);
  const refusal = catchCodecError(() => generate(message, { maxCommands: program.length - 1 }));
  expect(refusal.code).toBe('COMMAND_LIMIT');
});
