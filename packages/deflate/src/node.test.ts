/** The Node streams beside node:zlib's. Most tests run on both, so node:zlib confirms the expected values. */
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { finished, pipeline } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import * as native from 'node:zlib';
import { catchCodecError, cut, proseBytes, sameBytes } from '@dopql/internal/testing';
import { describe, expect, it, vi } from 'vitest';
import * as deflate from './index.js';
import * as node from './node.js';

const { Z_NO_FLUSH, Z_PARTIAL_FLUSH, Z_SYNC_FLUSH, Z_FULL_FLUSH, Z_FINISH, Z_BLOCK, Z_FIXED } =
  native.constants;
const TEXT = Buffer.from(proseBytes(100_000));
const fromHex = (digits) => Buffer.from(digits, 'hex');
const write = (stream, chunk) => new Promise((resolve) => stream.write(chunk, resolve));
const inflateSoFar = (bytes) => String(native.inflateRawSync(bytes, { finishFlush: Z_SYNC_FLUSH }));

const streams = (createEncodeStream, createDecodeStream) => ({
  createEncodeStream,
  createDecodeStream,
});
const NATIVE = {
  ...streams(native.createDeflateRaw, native.createInflateRaw),
  zlib: streams(native.createDeflate, native.createInflate),
  gzip: streams(native.createGzip, native.createGunzip),
};

describe.each([
  ['ours', node],
  ['node:zlib', NATIVE],
])('%s', (_, { createEncodeStream, createDecodeStream, zlib, gzip }) => {
  it.each([
    [Z_PARTIAL_FLUSH, false],
    [Z_SYNC_FLUSH, false],
    [Z_FULL_FLUSH, true],
  ])('with flush: %i, emits each write at once', async (flush, standsAlone) => {
    const stream = createEncodeStream({ flush });
    const line = 'to be or not to be';
    await write(stream, line);
    const first = stream.read();
    await write(stream, line);
    const second = stream.read();
    expect(inflateSoFar(first)).toBe(line);
    expect(inflateSoFar(Buffer.concat([first, second]))).toBe(line + line);
    expect(second.equals(first)).toBe(standsAlone);
    const whole = Buffer.concat([first, second, await buffer(stream.end())]);
    expect(String(native.inflateRawSync(whole))).toBe(line + line);
  });

  it.each([undefined, Z_NO_FLUSH])('with flush: %s, holds a short write back', async (flush) => {
    const stream = createEncodeStream({ flush });
    await write(stream, 'a');
    expect([stream.read(), stream.bytesWritten]).toEqual([null, 1]);
  });

  it('with finishFlush, writes no final block, and reads data that has none', async () => {
    const options = { finishFlush: Z_SYNC_FLUSH };
    const open = await buffer(createEncodeStream(options).end('a'));
    expect(open.toString('hex')).toBe('4a04000000ffff');
    expect(await text(createDecodeStream(options).end(open))).toBe('a');
    await expect(text(createDecodeStream({ finishFlush: Z_FINISH }).end(open))).rejects.toThrow();

    const member = await buffer(gzip.createEncodeStream(options).end('a'));
    expect(member.subarray(10)).toEqual(open);
    expect(await text(gzip.createDecodeStream(options).end(member))).toBe('a');
  });

  it.each([{ flush: 6 }, { flush: 'sync' }, { finishFlush: -1 }, { defaultEncoding: 'none' }])(
    'refuses %j',
    (options) => expect(() => createEncodeStream(options).end('a')).toThrow(),
  );

  it('emits at most chunkSize bytes at a time', async () => {
    let bytes = TEXT;
    for (const create of [createEncodeStream, createDecodeStream]) {
      const pieces = [];
      const stream = create({ chunkSize: 1000 }).on('data', (piece) => pieces.push(piece));
      await finished(stream.end(bytes));
      expect(Math.max(...pieces.map(({ length }) => length))).toBe(1000);
      bytes = Buffer.concat(pieces);
    }
    expect(sameBytes(bytes, TEXT)).toBe(true);
  });

  it.each([
    [{ highWaterMark: 5 }, { readableHighWaterMark: 5, writableHighWaterMark: 5 }],
    [{ highWaterMark: 0 }, { readableHighWaterMark: 0, writableHighWaterMark: 0 }],
    [{ readableHighWaterMark: 5 }, { readableHighWaterMark: 5 }],
    [{ writableHighWaterMark: 5 }, { writableHighWaterMark: 5 }],
    [{ readableObjectMode: true }, { readableObjectMode: true }],
    [{ allowHalfOpen: false }, { allowHalfOpen: false }],
    [{ objectMode: true }, { readableObjectMode: false, writableObjectMode: false }],
    [{ writableObjectMode: true }, { writableObjectMode: false }],
    [{ encoding: 'hex' }, { readableEncoding: null }],
    [{ info: true, memLevel: 1, strategy: Z_FIXED, level: -1 }, {}],
  ])('with %j, has %j and gives the data back', async (options, properties) => {
    const [encoder, decoder] = [createEncodeStream(options), createDecodeStream(options)];
    for (const [name, value] of Object.entries(properties)) {
      expect([encoder[name], decoder[name]]).toEqual([value, value]);
    }
    const result = await pipeline(Readable.from(cut(TEXT, [30_000])), encoder, decoder, buffer);
    expect(sameBytes(result, TEXT)).toBe(true);
  });

  it('supports defaultEncoding, autoDestroy and emitClose', async () => {
    const onClose = vi.fn();
    const stream = createDecodeStream({
      defaultEncoding: 'hex',
      autoDestroy: false,
      emitClose: false,
    });
    expect(await text(stream.on('close', onClose).end('4b4c4a0600'))).toBe('abc');
    expect(stream.destroyed).toBe(false);
    stream.destroy();
    await setImmediate();
    expect(onClose).not.toHaveBeenCalled();
  });

  it('closes, and then calls back', async () => {
    for (const stream of [createEncodeStream(), createDecodeStream()]) {
      const error = await new Promise((resolve) => stream.close(resolve));
      expect([stream.closed, error.code]).toEqual([true, 'ERR_STREAM_PREMATURE_CLOSE']);
      stream.close();
    }
  });

  it('ends at the data descriptor of a ZIP entry, though it is left open', async () => {
    const stream = createDecodeStream();
    stream.write(fromHex('4b4c4a0600504b0708'));
    expect([await text(stream), stream.bytesWritten]).toEqual(['abc', 5]);
  });

  describe.each([
    ['raw', createDecodeStream, native.deflateRawSync(TEXT), 'PK\x07\x08'],
    ['zlib', zlib.createDecodeStream, native.deflateSync(TEXT), 'PK\x07\x08'],
    ['gzip', gzip.createDecodeStream, native.gzipSync(TEXT), '\0\0\0\0'],
  ])('%s', (_, create, packed, after) => {
    const input = Buffer.concat([packed, Buffer.from(after)]);

    it.each([1000, packed.length - 1, packed.length, packed.length + 1, input.length])(
      'ends at trailing bytes, in writes of %i, and takes more of them until it is ended',
      async (size) => {
        const pieces = [];
        const stream = create().on('data', (piece) => pieces.push(piece));
        for (const chunk of cut(input, [size])) stream.write(chunk);
        await once(stream, 'end');
        expect(sameBytes(Buffer.concat(pieces), TEXT)).toBe(true);
        expect(stream.bytesWritten).toBe(packed.length);
        await once(stream.end(after), 'close');
        expect(stream.bytesWritten).toBe(packed.length);
      },
    );

    it('stays open while nothing follows the data', async () => {
      const stream = create().resume();
      await write(stream, packed);
      await setImmediate();
      expect([stream.readableEnded, stream.bytesWritten]).toEqual([false, packed.length]);
    });
  });
});

describe('beyond node:zlib', () => {
  const packed = native.deflateRawSync(TEXT);
  const input = Buffer.concat([packed, Buffer.from('PK')]);

  it('lets a pipeline finish whose trailing bytes go on after the output has been read', async () => {
    const [onTrailingData, onProgress] = [vi.fn(), vi.fn()];
    const stream = node.createDecodeStream({ onTrailingData, onProgress });
    async function* source() {
      yield input;
      if (!stream.readableEnded) await once(stream, 'end');
      yield await setImmediate('more');
    }
    expect(sameBytes(await pipeline(source, stream, buffer), TEXT)).toBe(true);
    expect(onTrailingData.mock.calls).toEqual([[packed.length]]);
    expect(onProgress).toHaveBeenLastCalledWith({
      bytesRead: packed.length,
      bytesWritten: TEXT.length,
    });
  });

  it.each([0, 1, 16_384])(
    'completes the last write for a slow reader, with a highWaterMark of %i',
    async (highWaterMark) => {
      const stream = node.createDecodeStream({ highWaterMark });
      const written = write(stream, input);
      await setImmediate();
      // Asking for more than there is wakes the decoder, and leaves the buffer full.
      stream.read(TEXT.length + 1);
      stream.unshift(Buffer.alloc(2 ** 18));
      await setImmediate();
      expect((await buffer(stream)).length).toBe(2 ** 18 + TEXT.length);
      await written;
    },
  );

  it('is destroyed by leaving a loop early', async () => {
    const stream = node.createDecodeStream({ chunkSize: 100 });
    stream.write(packed);
    for await (const piece of stream) if (piece) break;
    expect(stream.destroyed).toBe(true);
  });

  it.each([Z_BLOCK, Z_FINISH])('makes a sync flush for flush: %i', async (flush) => {
    const stream = node.createEncodeStream({ flush });
    stream.write('a');
    expect(stream.read().toString('hex')).toBe('4a04000000ffff');
    expect(inflateSoFar(await buffer(stream.end('b')))).toBe('b');
  });

  it.each([
    { finishFlush: Z_NO_FLUSH },
    { level: -1 },
    { strategy: Z_FIXED, memLevel: 1, maxOutputLength: 1, decodeStrings: false },
    { highWaterMark: Infinity, chunkSize: -1 },
  ])('writes the usual bytes with %j', async (options) => {
    const bytes = await buffer(node.zlib.createEncodeStream(options).end(String(TEXT)));
    expect(sameBytes(bytes, deflate.zlib.encode(TEXT))).toBe(true);
  });

  it('lets allowTruncated overrule finishFlush', async () => {
    const stream = node.createDecodeStream({ finishFlush: Z_SYNC_FLUSH, allowTruncated: false });
    await expect(text(stream.end(fromHex('4a04')))).rejects.toMatchObject({ code: 'TRUNCATED' });
  });

  it.each([
    [node.createEncodeStream, 'flush', true],
    [node.createEncodeStream, 'windowBits', 8],
    [node.createDecodeStream, 'finishFlush', 6],
    [node.createDecodeStream, 'defaultEncoding', 'none'],
  ])('names an invalid option (%#)', (create, option, value) => {
    const error = catchCodecError(() => create({ [option]: value }));
    expect(error).toMatchObject({ code: 'INVALID_ARGUMENT', option });
  });
});
