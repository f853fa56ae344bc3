import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Readable, Transform, Writable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  cut,
  fromUtf8,
  proseBytes,
  randomBytes,
  sameBytes,
} from '@dopql/internal/testing';
import { describe, expect, it, vi } from 'vitest';
import { encode } from './index.js';
import { createDecodeStream, createEncodeStream } from './node.js';

const TEXT = proseBytes(250_000);
const FILE = encode(TEXT, { level: 1 });
const turn = () => new Promise((resolve) => setTimeout(resolve, 20));

describe.each([
  ['createEncodeStream', (options) => createEncodeStream({ level: 1, ...options }), TEXT, FILE],
  ['createDecodeStream', createDecodeStream, FILE, TEXT],
])('%s', (_, create, input, output) => {
  it.each([[[1, 70_000, 0, 3]], [[1e6]]])(
    'emits the bytes of one call, as Buffers, for chunks of %j',
    async (sizes) => {
      const stream = create();
      expect(stream).toBeInstanceOf(Transform);
      const pieces = await Readable.from(cut(input, sizes)).pipe(stream).toArray();
      expect(pieces.every(Buffer.isBuffer)).toBe(true);
      expect(sameBytes(concatBytes(pieces), output)).toBe(true);
    },
  );

  it('waits for a slow writable', async () => {
    const pieces = [];
    const write = (piece, _, done) => setTimeout(done, 5, void pieces.push(piece));
    await pipeline(
      Readable.from(cut(input, [9000])),
      create(),
      new Writable({ write, highWaterMark: 1 }),
    );
    expect(sameBytes(concatBytes(pieces), output)).toBe(true);
  });

  it('serves read(size), for more than it buffers', async () => {
    const stream = create().end(input);
    const pieces = [];
    stream.on('readable', () => {
      for (let piece; (piece = stream.read(70_001));) pieces.push(piece);
    });
    await once(stream, 'end');
    expect(sameBytes(concatBytes(pieces), output)).toBe(true);
  });

  it.each(['hex', 'base64', 'latin1'])('takes a string in %s', async (encoding) => {
    const stream = create().end(Buffer.from(input).toString(encoding), encoding);
    expect(sameBytes(await buffer(stream), output)).toBe(true);
  });

  it('lets a chunk be reused once its write is done', async () => {
    const stream = create();
    const result = buffer(stream);
    for (const chunk of cut(input, [30_000])) {
      await new Promise((resolve) => stream.write(chunk, resolve));
      chunk.fill(0);
    }
    stream.end();
    expect(sameBytes(await result, output)).toBe(true);
  });

  it("has the options of a Transform, and node:zlib's bytesWritten and close", async () => {
    const stream = create({ highWaterMark: 5, chunkSize: 1000 });
    expect([stream.readableHighWaterMark, stream.writableHighWaterMark]).toEqual([5, 5]);
    const pieces = [];
    await once(stream.on('data', (piece) => pieces.push(piece)).end(input), 'end');
    expect(sameBytes(concatBytes(pieces), output)).toBe(true);
    expect(Math.max(...pieces.map(({ length }) => length))).toBe(1000);
    expect(stream.bytesWritten).toBe(input.length);

    const open = create();
    await new Promise((resolve) => open.close(resolve));
    expect(open.closed).toBe(true);
  });

  it('reports progress', async () => {
    const onProgress = vi.fn();
    await buffer(create({ onProgress }).end(input));
    expect(onProgress).toHaveBeenLastCalledWith({
      bytesRead: input.length,
      bytesWritten: output.length,
    });
  });

  it('fails with the reason of a signal: before the work, idle, or with output unread', async () => {
    const reason = new Error('enough');
    await expect(buffer(create({ signal: AbortSignal.abort(reason) }))).rejects.toBe(reason);
    for (const chunk of ['', input]) {
      const controller = new AbortController();
      const stream = create({ signal: controller.signal });
      stream.write(chunk);
      await turn();
      controller.abort(reason);
      expect(await once(stream, 'error')).toEqual([reason]);
    }
  });

  it('does not take a falsy reason for success', async () => {
    const onProgress = () => {
      throw null;
    };
    await expect(buffer(create({ onProgress }).end(input))).rejects.toMatchObject({ cause: null });
  });

  it('does no more work once a listener destroys it', async () => {
    const onProgress = vi.fn();
    const stream = create({ onProgress }).end(input);
    await once(
      stream.on('data', () => stream.destroy()),
      'close',
    );
    await turn();
    expect(onProgress).toHaveBeenCalledOnce();
  });

  it.each([{ workers: 0 }, { signal: {} }, { onProgress: 1 }])(
    'refuses the options %j',
    (options) => {
      expect(catchCodecError(() => create(options)).code).toBe('INVALID_ARGUMENT');
    },
  );
});

describe('createDecodeStream', () => {
  it('gives text, and lines', async () => {
    expect(
      await text(createDecodeStream().end(await buffer(createEncodeStream().end('Grüße')))),
    ).toBe('Grüße');
    const lines = [];
    for await (const line of createInterface({ input: createDecodeStream().end(FILE) }))
      lines.push(line);
    expect(lines).toEqual(fromUtf8(TEXT).split('\n'));
  });

  it('expands a bomb only as it is read', async () => {
    const onProgress = vi.fn();
    const stream = createDecodeStream({ onProgress });
    stream.end(concatBytes(Array(1000).fill(encode(new Uint8Array(5e6)))));
    await once(stream, 'readable');
    stream.read();
    await turn();
    expect(onProgress.mock.lastCall[0].bytesWritten).toBeLessThan(1e6);
    stream.destroy();
  });

  it.each([
    ['no input', FILE.subarray(0, 0), {}, 'TRUNCATED'],
    ['a cut', FILE.subarray(0, -1), {}, 'TRUNCATED'],
    ['other data', TEXT, {}, 'INVALID_DATA'],
    ['a wrong CRC', FILE.with(10, FILE[10] ^ 1), {}, 'CRC_MISMATCH'],
    ['the limit', FILE, { maxOutputLength: TEXT.length - 1 }, 'OUTPUT_LIMIT'],
  ])('fails a pipeline for %s', async (_, file, options, code) => {
    const result = pipeline(Readable.from([file]), createDecodeStream(options), buffer);
    await expect(result).rejects.toMatchObject({ code });
  });

  it.each([1, 2])('ends at trailing bytes, and tells of them, with %i workers', async (workers) => {
    const onTrailingData = vi.fn();
    const stream = createDecodeStream({ onTrailingData, workers });
    stream.write(concatBytes([FILE, TEXT]));
    // Workers may hold the last block back until the input ends.
    if (workers > 1) stream.end();
    expect(sameBytes(await buffer(stream), TEXT)).toBe(true);
    expect(onTrailingData.mock.calls).toEqual([[FILE.length]]);
    expect(stream.bytesWritten).toBe(FILE.length);
  });
});

it.runIf(typeof WebAssembly === 'object')(
  'gives the workers no more blocks once it is destroyed',
  async () => {
    const stream = createEncodeStream({ level: 1, workers: 2 }).end(randomBytes(3e6));
    const [worker] = await once(process, 'worker');
    const onReply = vi.fn();
    worker.on('message', onReply);
    stream.resume().destroy();
    // It finishes the two blocks that it holds, of thirty, and exits after its rest.
    await once(worker, 'exit');
    expect(onReply.mock.calls.length).toBeLessThanOrEqual(2);
  },
);
