import { randomBytes } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import { decodeRange, encode } from '../index.js';
import { file, frame } from './writer.model.js';

/** Noise around a long silence, so that a guess from the mean bit rate is far off. */
const SAMPLES = new Int16Array(randomBytes(3_000_000).buffer).fill(0, 200_000, 1_000_000);
const FILE = encode({ sampleRate: 8000, bitsPerSample: 16, channels: [SAMPLES] }, { level: 0 });
const OPEN_ENDED = FILE.slice().fill(0, 22, 26);

describe.each([
  ['a Blob', (bytes) => new Blob([bytes])],
  ['a function', (bytes) => (start, end) => bytes.subarray(start, end)],
])('from %s', (_, open) => {
  it.each([0, 4095, 4096, 199_999, 600_000, 1_000_001, 1_499_990, 1_500_000, 2 ** 40])(
    'decodes from sample %i on',
    async (start) => {
      for (const bytes of [FILE, OPEN_ENDED]) {
        const { channels } = await decodeRange(open(bytes), { start, length: 5000 });
        expect(channels).toEqual([SAMPLES.slice(start, start + 5000)]);
      }
    },
  );
});

it('reads little of the file, and no picture', async () => {
  const pictures = [{ mediaType: 'image/png', data: new Uint8Array(2e6) }];
  const bytes = encode({
    sampleRate: 8000,
    bitsPerSample: 16,
    channels: [SAMPLES.subarray(1e6)],
    pictures,
  });
  let byteCount = 0;
  await decodeRange((start, end) => ((byteCount += end - start), bytes.subarray(start, end)), {
    start: 400_000,
    length: 100,
  });
  expect(byteCount).toBeLessThan(300_000);
});

it.each([true, false])(
  'seeks among blocks of varying size, with the flag %s',
  async (isVariable) => {
    const frames = [];
    for (let at = 0, size = 700; at < 100_000; at += size, size += 31) {
      frames.push(frame([[...SAMPLES.subarray(at, at + size)]], 16, { isVariable, number: at }));
    }
    const { channels } = await decodeRange(file(frames), { start: 90_000, length: 9 });
    expect(channels).toEqual([SAMPLES.slice(90_000, 90_009)]);
  },
);

it('refuses a file that has lost its first frame, whose positions would all be shifted', async () => {
  const bytes = file([frame([[1, 2, 3]], 16, { number: 1 })], { length: 6 });
  await expect(decodeRange(bytes, { start: 1, length: 1 })).rejects.toMatchObject({
    code: 'INVALID_DATA',
    offset: 42,
  });
});

it('notices damage only in the range', async () => {
  const damaged = FILE.with(-100, FILE.at(-100) ^ 1);
  await decodeRange(damaged, { start: 1_400_000, length: 10 });
  await expect(decodeRange(damaged, { start: 1_400_000 })).rejects.toMatchObject({
    code: 'CRC_MISMATCH',
  });
  await expect(decodeRange(FILE.subarray(0, 500_000), { start: 1_400_000 })).rejects.toMatchObject({
    code: 'TRUNCATED',
  });
});

it('obeys maxOutputLength and signal', async () => {
  for (const bytes of [FILE, OPEN_ENDED]) {
    await expect(decodeRange(bytes, { length: 6, maxOutputLength: 11 })).rejects.toMatchObject({
      code: 'OUTPUT_LIMIT',
    });
  }
  const controller = new AbortController();
  const stalled = decodeRange(() => new Promise(() => undefined), { signal: controller.signal });
  controller.abort('stop');
  await expect(stalled).rejects.toBe('stop');
});
