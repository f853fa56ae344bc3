import { text } from 'node:stream/consumers';
import { constants } from 'node:zlib';
import { toNodeStream } from '@dopql/internal/node-stream';
import { catchCodecError } from '@dopql/internal/testing';
import { expect, it } from 'vitest';
import { encodeStream } from './index.js';
import { flush, FlushingEncoder } from './node-flush.js';

const say = (words) => [Buffer.from(words)];
const echo = {
  push: say,
  flush: (reset) => say(reset ? '<full>' : '<sync>'),
  finish: () => say('.'),
  close() {},
};
const flushing = () => Object.assign(toNodeStream(new FlushingEncoder(echo, {})), { flush });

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

it("is refused by a web stream, which names that stream's own option", () => {
  const error = catchCodecError(() => encodeStream({ flush: constants.Z_SYNC_FLUSH }));
  expect(error.message).toContain('flushEachChunk');
});
