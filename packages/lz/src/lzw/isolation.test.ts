/** Streams share kernel instances, and must never see each other's data through one. */
import { concatBytes } from '@dopql/internal';
import {
  cut,
  fromHex,
  interleave,
  proseBytes,
  randomBytes,
  sameBytes,
} from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { unixCompress } from '../index.js';

const { encode, decode, encodeStream, decodeStream } = unixCompress;

/** Noise fills the table and has it cleared. The zeros pause a decoder within a chunk. */
const JOBS = [9, 10, 12, 14, 16, 16, 16].map((maxBits, i) => {
  const options = { maxBits, blockMode: i !== 6 };
  const text = concatBytes([
    proseBytes(20_000, i + 1),
    new Uint8Array(200_000).fill(i),
    randomBytes(100_000, i + 1),
    proseBytes(20_000, i + 9),
  ]);
  return { options, text, file: encode(text, options), sizes: [1, 4999 + i, 2, 30_011] };
});

it('encodes in turns', async () => {
  const results = await interleave(
    JOBS.map(({ options, text, sizes }) => [encodeStream(options), cut(text, sizes)]),
  );
  expect(results.map(({ output }, i) => sameBytes(output, JOBS[i].file))).not.toContain(false);
});

it('decodes in turns', async () => {
  const results = await interleave(
    JOBS.map(({ file, sizes }) => [decodeStream(), cut(file, sizes)]),
  );
  expect(results.map(({ output }, i) => sameBytes(output, JOBS[i].text))).not.toContain(false);
});

it("refuses a code that only another stream's table has", async () => {
  decode(JOBS[4].file);
  // The codes 97, 98 and then 300.
  const chunks = cut(fromHex('1f9d90 61c4b004'), [5, 1]);
  const others = JOBS.map(({ file }) => [decodeStream(), cut(file, [20_000])]);
  const [{ output, error }] = await interleave([[decodeStream(), chunks], ...others]);
  expect([...output]).toEqual([97, 98]);
  expect(error.message).toContain('code 300');
});
