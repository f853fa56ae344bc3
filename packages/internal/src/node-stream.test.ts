import { finished } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { toNodeStream } from './node-stream.js';

const say = (words) => [Buffer.from(words)];
const echo = { push: (chunk) => say(chunk), finish: () => say('.') };

it('runs a synchronous coder within the write', () => {
  const stream = toNodeStream(echo);
  stream.write('a');
  expect(String(stream.read())).toBe('a');
});

it('waits where the coder pauses, and closes it once when that fails', async () => {
  const close = vi.fn();
  function* push(chunk) {
    yield setTimeout(1);
    yield chunk;
    if (String(chunk) === 'b') yield Promise.reject(new Error('failed'));
  }
  const seen = [];
  const stream = toNodeStream({ ...echo, push, close }).on('data', (piece) => seen.push(piece));
  stream.write('a');
  await expect(finished(stream.end('b'))).rejects.toThrow('failed');
  expect([seen.join(''), close.mock.calls.length]).toEqual(['ab', 1]);
});

it('closes a coder that fails, even if the stream is not destroyed', async () => {
  const close = vi.fn();
  const push = () => [Promise.reject(new Error('failed'))];
  const stream = toNodeStream({ ...echo, push, close }, { autoDestroy: false });
  await expect(finished(stream.end('a'))).rejects.toThrow('failed');
  expect([stream.destroyed, close.mock.calls.length]).toEqual([false, 1]);
});
