import {
  importPlain,
  proseBytes,
  randomBytes,
  repeatedByte,
  sameBytes,
  seededRandom,
} from '@dopql/internal/testing';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyWeights, fibonacci, readWholeFile, withCounts } from '../codes/codes.model.js';
import { codeLengths, countSymbols, decode, encode } from '../index.js';

const MIXED = Buffer.concat([
  proseBytes(32_768),
  repeatedByte(16_384),
  randomBytes(16_384),
  randomBytes(500, 1, 4),
]);

it('takes at most 100 bytes for 80 bytes with 28 counts, however they are spread', () => {
  const counts = [9, 8, 7, 6, 6, 5, 4, 3, 3, 3, 3, ...Array(6).fill(2), ...Array(11).fill(1)];
  const text = withCounts(counts);
  expect(text.length).toBe(80);
  expect(encode(text).length).toBeLessThanOrEqual(65);
  expect(encode(text.map((symbol) => 9 * symbol)).length).toBeLessThanOrEqual(83);
});

it.each([
  ['nothing', new Uint8Array(0), [0]],
  ['one distinct byte', repeatedByte(131_073), [1, 1]],
  ['noise', randomBytes(5000), [0]],
  ['2,047 bytes', proseBytes(2047), [2]],
  ['2,048 bytes', proseBytes(2048), [3]],
  ['bytes 0 and 255 alone', randomBytes(3001, 1, 2).map((bit) => 255 * bit), [3]],
  ['parts that differ', MIXED, [3, 1, 0, 2]],
])('writes %s as the format is specified', (_, bytes, kinds) => {
  const { data, blocks } = readWholeFile(encode(bytes));
  expect(sameBytes(data, bytes)).toBe(true);
  expect(blocks.map((block) => block.kind)).toEqual(kinds);
});

it('uses the optimal lengths of at most 11 bits', () => {
  const random = seededRandom(1);
  const wide = () => Array.from({ length: 256 }, () => random(2 << random(9)));
  const tables = [fibonacci(19), ...Array.from({ length: 20 }, wide), ...fc.sample(anyWeights, 40)];
  let checked = 0;
  for (const counts of tables) {
    const bytes = withCounts(counts).subarray(0, 16_384);
    const encoded = encode(bytes);
    expect(sameBytes(decode(encoded), bytes)).toBe(true);
    const [{ lengths }] = readWholeFile(encoded).blocks;
    if (!lengths) continue;
    expect(lengths).toEqual([
      ...codeLengths(countSymbols(bytes, lengths.length), { maxLength: 11 }),
    ]);
    checked++;
  }
  expect(checked).toBeGreaterThan(40);
});

it('round-trips at every length near a change of form', () => {
  const text = proseBytes(131_080);
  for (const edge of [8, 24, 40, 2048, 16_384, 131_072]) {
    for (let length = edge - 8; length < edge + 8; length++) {
      const bytes = text.subarray(0, length);
      expect(sameBytes(decode(encode(bytes)), bytes)).toBe(true);
    }
  }
});

it('has no limit on counts, and joins the batches of a long input', () => {
  const bytes = repeatedByte(9_000_000);
  bytes.set(MIXED, 2 ** 22 - 9000);
  expect(sameBytes(decode(encode(bytes)), bytes)).toBe(true);
});

it('gives the same bytes on the plain path', async () => {
  const plain = await importPlain(() => import('../index.js'));
  for (const bytes of [MIXED, proseBytes(300_000), withCounts(fibonacci(22))]) {
    const encoded = encode(bytes);
    expect(sameBytes(plain.encode(bytes), encoded)).toBe(true);
    expect(sameBytes(plain.decode(encoded), bytes)).toBe(true);
  }
});
