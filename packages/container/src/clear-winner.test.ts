import {
  proseBytes,
  randomBytes,
  readCorpus,
  recordBytes,
  testData,
} from '@dopql/internal/testing';
import { strategiesFor } from '@dopql/vm';
import { expect, it } from 'vitest';
import { favourite, isClearWinner } from './clear-winner.js';
import { encode } from './index.js';

it.each([
  ['prose', (length) => proseBytes(length)],
  ['records', (length) => recordBytes(length)],
  ['noise', (length) => randomBytes(length)],
  ['noise of 64 values', (length) => randomBytes(length, 1, 64)],
  ['noise of 10 values', (length) => randomBytes(length, 1, 10)],
  ['zeros', (length) => new Uint8Array(length)],
  ['a steep ramp', (length) => Uint8Array.from({ length }, (_, i) => 23 * i)],
  ['a repeated line', (length) => Buffer.alloc(length, proseBytes(200))],
])('skips no strategy that wins on %s', (_, make) => {
  for (const length of [140, 1500, 3000, 10_000]) {
    const message = make(length);
    const texts = strategiesFor(message).map((strategy) => encode(message, { strategy }));
    expect(encode(message)).toBe(texts.sort((a, b) => a.length - b.length)[0]);
  }
});

it.skipIf(!testData).each([140, 1000, 10_000])('packs %i bytes of prose only once', (length) => {
  const message = readCorpus('alice29.txt').subarray(20_000, 20_000 + length);
  const strategies = strategiesFor(message);
  const text = encode(message, { strategy: favourite(message, strategies) });
  expect(isClearWinner(message, strategies, text.length)).toBe(true);
});
