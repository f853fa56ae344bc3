import { text } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { constants } from 'node:zlib';
import { expect, it, vi } from 'vitest';
import { catchCodecError } from '../testing/index.js';
import { toNodeStream } from './node-stream.js';

const say = (words) => [Buffer.from(words)];
const echo = { push: (chunk) => say(chunk), finish: () => say('.') };
const flushing = () => toNodeStream({ ...echo, flush: (kind) => say(`<${kind}>`) });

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

it('has flush only if the coder has', () => {
  expect(toNodeStream(echo).flush).toBeUndefined();
});

it("flushes in order among the writes, by zlib's constants", async () => {
  const stream = flushing();
  stream.cork();
  stream.write('a');
  stream.flush();
  stream.write('b');
  for (const kind of ['NO', 'PARTIAL', 'SYNC', 'FULL']) stream.flush(constants[`Z_${kind}_FLUSH`]);
  stream.write(Buffer.alloc(0));
  stream.end('c');
  expect(await text(stream)).toBe('a<full>b<sync><sync><full>c.');
});

it('calls back once the flushed output can be read, and also after the end', async () => {
  const stream = flushing();
  stream.write('a');
  await new Promise((done) => stream.flush(done));
  expect(String(stream.read())).toBe('a<full>');
  stream.end().resume();
  await new Promise((done) => stream.flush(constants.Z_SYNC_FLUSH, done));
  await new Promise((done) => stream.flush(done));
});

it('ends the data once with Z_FINISH, and loses no later write in silence', async () => {
  const [ended, continued] = [flushing(), flushing()];
  ended.flush(constants.Z_FINISH);
  expect(await text(ended.end())).toBe('.');
  continued.flush(constants.Z_FINISH);
  await expect(text(continued.end('a'))).rejects.toThrow('Z_FINISH');
});

it.each([6, -1, 'sync'])('refuses the kind %s', (kind) => {
  expect(catchCodecError(() => flushing().flush(kind)).message).toContain('kind');
});
