import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { catchCodecError, throughStream } from '../testing/index.js';
import { codeAll, toTransformStream } from './index.js';

const doubler = () => ({ push: (chunk) => [chunk, chunk], finish: () => [Uint8Array.of(9)] });

it("is a TransformStream, and serves Node's pipeline", async () => {
  const stream = toTransformStream(doubler());
  const seen = [];
  expect(stream).toBeInstanceOf(TransformStream);
  await pipeline(Readable.from([Buffer.of(1), Buffer.of(2)]), stream, async (pieces) => {
    for await (const piece of pieces) seen.push(...piece);
  });
  expect(seen).toEqual([1, 1, 2, 2, 9]);
});

it('expands a chunk only as fast as it is read, and closes on cancel', async () => {
  let made = 0;
  const close = vi.fn();
  function* push() {
    for (;;) yield made++;
  }
  const { readable, writable } = toTransformStream({ push, finish: () => [], close });
  const writer = writable.getWriter();
  const reader = readable.getReader();
  await writer.write('bomb');
  await reader.read();
  await setTimeout(5);
  expect(made).toBeLessThan(4);
  await reader.cancel('enough');
  await expect(writer.closed).rejects.toBe('enough');
  expect(close).toHaveBeenCalledOnce();
});

it.each([
  ['a Uint8Array', new Uint8Array(2)],
  ['a Buffer', Buffer.alloc(2)],
  ['a view of shared memory', new Uint8Array(new SharedArrayBuffer(3), 1)],
])('lets the writer refill %s once its write has settled', async (_, array) => {
  const held = [];
  const { readable, writable } = toTransformStream({
    push: (chunk) => (held.push(chunk), []),
    finish: () => held,
  });
  const writer = writable.getWriter();
  const output = Readable.fromWeb(readable).toArray();
  for (const byte of [1, 2, 3]) await writer.write(array.fill(byte));
  array.fill(0);
  await writer.close();
  expect([...Buffer.concat(await output)]).toEqual([1, 1, 2, 2, 3, 3]);
});

it("passes a coder's error to the reader", async () => {
  const finish = () => {
    throw new Error('cut off');
  };
  const stream = toTransformStream({ ...doubler(), finish });
  await expect(throughStream(stream, [Uint8Array.of(1)])).rejects.toThrow('cut off');
});

it("passes a writer's abort to the reader", async () => {
  const { readable, writable } = toTransformStream(doubler());
  await writable.abort('gone');
  await expect(readable.getReader().read()).rejects.toBe('gone');
});

it('runs a coder in one call, within a limit', () => {
  expect([...codeAll(doubler(), Uint8Array.of(1), 3)]).toEqual([1, 1, 9]);
  expect(catchCodecError(() => codeAll(doubler(), Uint8Array.of(1), 2)).code).toBe('OUTPUT_LIMIT');
});
