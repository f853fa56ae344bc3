import { getEventListeners } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { catchCodecError, throughStream } from '../testing/index.js';
import { decodingStream, encodingStream, toTransformStream } from './index.js';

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
    for (;;) yield Uint8Array.of(made++);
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

/** Expands each chunk to `count` pieces of a MiB, and then finds that the input was cut off. */
const cutOff = (count) => ({
  push: () => Array(count).fill(new Uint8Array(2 ** 20)),
  finish() {
    throw new Error('cut off');
  },
});

it.each([0, 1, 40])('fails both sides of cut-off input, after its %i pieces', async (count) => {
  const { readable, writable } = toTransformStream(cutOff(count));
  let pieces = 0;
  const slowly = new WritableStream({ write: () => setTimeout(1, pieces++) });
  const sides = [ReadableStream.from([Uint8Array.of(1)]).pipeTo(writable), readable.pipeTo(slowly)];
  for (const { reason } of await Promise.allSettled(sides)) expect(reason.message).toBe('cut off');
  expect(pieces).toBe(count);
});

it('fails the close of cut-off input that nobody reads', async () => {
  const { writable } = toTransformStream(cutOff(3));
  const pipe = ReadableStream.from([Uint8Array.of(1)]).pipeTo(writable);
  await expect(pipe).rejects.toThrow('cut off');
});

it.each([1, 40])('lets a caller write, close, and only then read %i pieces', async (count) => {
  const { readable, writable } = toTransformStream({ ...cutOff(count), finish: () => [] });
  const writer = writable.getWriter();
  await writer.write(Uint8Array.of(1));
  await writer.close();
  expect(await Readable.fromWeb(readable).toArray()).toHaveLength(count);
});

it('holds a stream to maxOutputLength', async () => {
  const run = (maxOutputLength) =>
    throughStream(toTransformStream(doubler(), { maxOutputLength }), [Uint8Array.of(1)]);
  expect([...(await run(3))]).toEqual([1, 1, 9]);
  await expect(run(2)).rejects.toMatchObject({ code: 'OUTPUT_LIMIT' });
});

it.each([
  ['before it starts', (stop) => stop()],
  ['while it waits for input', (stop) => setTimeout(1).then(stop)],
])('fails both sides when a signal aborts %s', async (_, schedule) => {
  const controller = new AbortController();
  const close = vi.fn();
  schedule(() => controller.abort('stop'));
  const stream = toTransformStream({ ...doubler(), close }, { signal: controller.signal });
  await expect(stream.readable.getReader().read()).rejects.toBe('stop');
  await expect(stream.writable.getWriter().closed).rejects.toBe('stop');
  expect(close).toHaveBeenCalledOnce();
});

it('aborts with output unread, by a signal that is no AbortSignal of ours', async () => {
  const signal = Object.assign(new EventTarget(), { aborted: false });
  const { readable, writable } = toTransformStream(doubler(), { signal });
  const writer = writable.getWriter();
  await writer.write(Uint8Array.of(1));
  const blocked = writer.write(Uint8Array.of(2));
  await setTimeout(1);
  signal.dispatchEvent(new Event('abort'));
  await expect(blocked).rejects.toMatchObject({ name: 'AbortError' });
  await expect(readable.getReader().read()).rejects.toMatchObject({ name: 'AbortError' });
});

it('leaves no listener on a signal that outlives it', async () => {
  const { signal } = new AbortController();
  await throughStream(toTransformStream(doubler(), { signal }), [Uint8Array.of(1)]);
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

it.each([null, 'stop', {}])('refuses %j as a signal', (signal) => {
  const { code } = catchCodecError(() => toTransformStream(doubler(), { signal }));
  expect(code).toBe('INVALID_ARGUMENT');
});

it("passes a writer's abort to the reader", async () => {
  const { readable, writable } = toTransformStream(doubler());
  await writable.abort('gone');
  await expect(readable.getReader().read()).rejects.toBe('gone');
});

const copier = () => ({ push: (chunk) => [chunk], finish: () => [] });

it.each([
  ['a pair cut in two', ['a\ud83d', '', '\ude00'], '61f09f9880'],
  ['half a pair before bytes', ['\ud83d', Uint8Array.of(1).buffer], 'efbfbd01'],
  ['half a pair at the end', [new DataView(new ArrayBuffer(3), 2), '\ud83d'], '00efbfbd'],
])('encodes %s', async (_, chunks, hex) => {
  const bytes = await throughStream(encodingStream(copier()), chunks);
  expect(Buffer.from(bytes).toString('hex')).toBe(hex);
});

it.each([
  [encodingStream, 7],
  [decodingStream, 'text'],
])('%o refuses the chunk %j', async (open, chunk) => {
  const output = throughStream(open(copier()), [chunk]);
  await expect(output).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
});
