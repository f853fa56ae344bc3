/** Streams share kernel instances, and must never see each other's data through one. */
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  cut,
  interleave,
  proseBytes,
  repeatedByte,
  sameBytes,
} from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { decode, decodeStream, encode, encodeStream } from './index.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7];
const runs = (count, length, seed) =>
  Uint8Array.from({ length: count * length }, (_, i) => seed * Math.floor(i / length));

it('encodes in turns, with runs open at the ends of chunks and blocks', async () => {
  const texts = SEEDS.map((seed) =>
    concatBytes([proseBytes(99_000, seed), runs(500, seed * 3, seed)]),
  );
  const results = await interleave(
    texts.map((text, i) => [encodeStream({ level: 1 }), cut(text, [97 + i, 2, 301])]),
  );
  const expected = texts.map((text) => encode(text, { level: 1 }));
  expect(results.map(({ output }, i) => sameBytes(output, expected[i]))).not.toContain(false);
});

it('expands long blocks in turns', async () => {
  const texts = SEEDS.map((seed) => runs(2300, 1000, seed));
  const results = await interleave(texts.map((text) => [decodeStream(), [encode(text)]]));
  expect(results.map(({ output }, i) => sameBytes(output, texts[i]))).not.toContain(false);
});

it('does not complete a cut or damaged block with what an earlier call left behind', async () => {
  const file = encode(proseBytes(300));
  const outcome = (bytes) => catchCodecError(() => decode(bytes)).message;
  for (let at = 10; at < file.length - 11; at += 5) {
    for (const damaged of [file.subarray(0, at), file.with(at, ~file[at])]) {
      decode(encode(repeatedByte(2000)));
      const expected = outcome(damaged);
      decode(file);
      const [{ output, error }] = await interleave([[decodeStream(), [damaged]]]);
      expect([output.length, error.message]).toEqual([0, expected]);
    }
  }
});
