import { runInNewContext } from 'node:vm';
import {
  catchCodecError,
  corpusNames,
  fibonacciBytes,
  importPlain,
  proseBytes,
  randomBytes,
  readCorpus,
  repeatedByte,
  sameBytes,
  seededRandom,
  testData,
  utf8,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lcpArray, suffixArray } from './index.js';
import { naiveSuffixArray, texts } from './suffixes.model.js';

const bytesOf = (values) => new Uint8Array(values.buffer);
const join = (...parts) => new Uint8Array(Buffer.concat(parts));

/** Too long for a naive sort; `lcpArray` throws unless it gets the one right order. */
const expectSorted = (text) => expect(() => lcpArray(text, suffixArray(text))).not.toThrow();

/** Every other position is LMS, which leaves the next level no spare room. */
const zigzag = (bytes) => bytes.map((byte, i) => (i % 2 ? byte >> 1 : 255 - (byte >> 1)));

function runs(length, longest) {
  const random = seededRandom(7);
  const text = new Uint8Array(length);
  for (let at = 0; at < length;) text.fill(random(4), at, (at += 1 + random(longest)));
  return text;
}

describe('suffixArray', () => {
  it.each([
    ['bananaaa!\0', [9, 8, 7, 6, 5, 3, 1, 0, 4, 2]],
    ['mississippi', [10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2]],
    ['\0\0\0', [2, 1, 0]],
    ['a', [0]],
    ['', []],
  ])('sorts %j', (text, order) => {
    expect(suffixArray(utf8(text))).toEqual(Int32Array.from(order));
  });

  it('agrees with a naive sort on bytes', () => {
    const agrees = (text) => sameBytes(bytesOf(suffixArray(text)), bytesOf(naiveSuffixArray(text)));
    fc.assert(fc.property(texts, agrees), { numRuns: 400 });
  });

  it.each([
    ['Uint16Array', Uint16Array, fc.nat(2 ** 16 - 1)],
    ['Uint32Array', Uint32Array, fc.nat().map((x) => 2 * x)],
    ['Int32Array', Int32Array, fc.integer()],
    ['Int32Array of close values', Int32Array, fc.integer({ min: -150, max: 150 })],
    ['Array', Array, fc.maxSafeInteger()],
  ])('agrees with a naive sort on an %s', (_, Type, value) => {
    const values = fc.array(value, { minLength: 1, maxLength: 20 });
    fc.assert(
      fc.property(texts, values, (picks, values) => {
        const text = Type.from(picks, (pick) => values[pick % values.length]);
        expect(suffixArray(text)).toEqual(naiveSuffixArray(text));
      }),
      { numRuns: 40 },
    );
  });

  it.each(
    Object.entries({
      'prose, named by hashing': () => proseBytes(100_000),
      'random bytes, too varied to hash': () => randomBytes(50_000),
      'two letters': () => randomBytes(100_000, 1, 2),
      'a Fibonacci string, hashed at several levels': () => fibonacciBytes(120_000),
      'one byte, with no LMS position': () => repeatedByte(20_000),
      'rising bytes': () => randomBytes(20_000).sort(),
      'falling bytes': () => randomBytes(20_000).sort().reverse(),
      'runs longer than a key': () => runs(100_000, 12),
      'runs longer than a chunk': () => runs(100_000, 5000),
      'a long repeat': () => join(randomBytes(20_000), randomBytes(20_000)),
      'noise and a period, where doubling stops': () =>
        join(randomBytes(30_000), fibonacciBytes(30_000)),
      'a zigzag, with no room for buckets': () =>
        zigzag(join(randomBytes(9000), fibonacciBytes(40_000))),
      'noise in buckets by pairs': () => randomBytes(140_000, 1, 40),
      'noise and a run that ends the text': () => join(randomBytes(9000), repeatedByte(9000, 0)),
      'noise and long runs of every length': () => join(runs(200_000, 700), randomBytes(40_000)),
      'a group that outgrows the scratch': () =>
        randomBytes(15_000, 1, 5).map((byte, i) => (i % 2 ? 0 : byte + 1)),
      'noise with a few repeats, the only ties': () =>
        join(randomBytes(40_000), randomBytes(3000), randomBytes(500), randomBytes(9000, 2)),
      'prose in large blocks': () => proseBytes(2 ** 20 + 256),
      '16-bit symbols': () => Uint16Array.from(proseBytes(70_000), (byte) => byte * 257),
      '32-bit symbols': () => Int32Array.from(proseBytes(90_000), (byte) => byte * 700),
      'sparse 32-bit symbols': () => new Int32Array(randomBytes(280_000).buffer),
    }),
  )('sorts %s', (_, make) => expectSorted(make()));

  it('sorts at every length around the edges of blocks and chunks', () => {
    for (const edge of [32, 256, 2048, 4096, 16_384]) {
      for (let n = edge - 1; n <= edge + 2; n++) expectSorted(randomBytes(n, n, 3));
    }
  });

  it('tells the end of a text from zeros', () => {
    for (let zeros = 0; zeros < 40; zeros++) {
      const copies = [40, 3, 17, zeros].map((length) => [2, 1, 2, ...new Array(length).fill(0)]);
      const text = Uint8Array.from(copies.flat());
      expect(suffixArray(text)).toEqual(naiveSuffixArray(text));
    }
  });

  it.skipIf(!testData)('sorts the corpus', () =>
    corpusNames().map(readCorpus).forEach(expectSorted),
  );

  it('gives the same array on the plain path', async () => {
    const plain = await importPlain(() => import('./index.js'));
    const text = proseBytes(40_000);
    expect(sameBytes(bytesOf(plain.suffixArray(text)), bytesOf(suffixArray(text)))).toBe(true);
  });

  it.each([
    ['a Buffer at an offset', Buffer.from('..cab').subarray(2)],
    ['an array of another realm', runInNewContext('Uint32Array.of(4e9, 1, 2)')],
  ])('takes %s, and leaves it unchanged', (_, text) => {
    const before = [...text];
    expect([...suffixArray(text)]).toEqual([1, 2, 0]);
    expect([...text]).toEqual(before);
  });

  it.each([
    ['null', null, undefined],
    ['floats', new Float32Array(2), undefined],
    ['a fraction', [1, 2.5], 1],
    ['a hole', new Array(3), 0],
    ['an unsafe integer', [0, 0, 2 ** 53], 2],
  ])('refuses %s', (_, text, offset) => {
    expect(catchCodecError(() => suffixArray(text))).toMatchObject({
      code: 'INVALID_ARGUMENT',
      offset,
    });
  });

  it('refuses more than a kernel can hold', () => {
    expect(catchCodecError(() => suffixArray(new Uint8Array(2 ** 29))).code).toBe('OUT_OF_MEMORY');
  });
});
