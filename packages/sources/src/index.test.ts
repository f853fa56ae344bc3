import { expect, it } from 'vitest';
import { chunksOf, openRanged } from './index.js';

const BYTES = Uint8Array.of(1, 2, 3, 4, 5);
/** It reads one byte at a time, as a real one may. */
const handle = {
  stat: async () => ({ size: BYTES.length }),
  async read(into, offset, _, position) {
    const part = BYTES.subarray(position, position + 1);
    into.set(part, offset);
    return { bytesRead: part.length };
  },
};

it.each([
  ['bytes', BYTES, 5],
  ['a Blob', new Blob([BYTES]), 5],
  ['a FileHandle', handle, 5],
  ['a function', (start, end) => BYTES.slice(start, end), undefined],
])('reads ranges of %s, up to the end', async (_, source, length) => {
  const file = await openRanged(source);
  expect([file.length, ...(await file.read(1, 3)), ...(await file.read(4, 9))]).toEqual([
    length,
    2,
    3,
    5,
  ]);
});

it('refuses a function that ignores the range', async () => {
  const file = await openRanged(() => BYTES);
  await expect(file.read(1, 3)).rejects.toThrow('Range header');
});

it('stops waiting for a stalled stream on an abort', async () => {
  const controller = new AbortController();
  const stalled = new ReadableStream(
    { pull: () => controller.abort('stop') },
    { highWaterMark: 0 },
  );
  await expect(chunksOf(stalled, controller.signal).next()).rejects.toBe('stop');
});
