import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { concatBytes } from '@dopql/internal';
import {
  catchCodecError,
  cut,
  proseBytes,
  repeatedByte,
  sameBytes,
  seededRandom,
  throughStream,
  utf8,
} from '@dopql/internal/testing';
import { describe, expect, it, vi } from 'vitest';
import { bytesThatSpell, streamWithHiddenBlock } from './decode/writer.model.js';
import {
  decode,
  decodeAsync,
  decodeBlock,
  decodeStream,
  encode,
  encodeAsync,
  encodeStream,
  listBlocks,
} from './index.js';

const TEXT = concatBytes([proseBytes(99_971), repeatedByte(1000), proseBytes(120_000, 2)]);
const FILE = encode(TEXT, { level: 1 });
const SHORT = concatBytes([
  encode(proseBytes(200)),
  encode(new Uint8Array(0)),
  streamWithHiddenBlock(utf8('outer')),
]);
const turn = () => new Promise((resolve) => setTimeout(resolve, 20));

describe('input', () => {
  const text = 'Grüße, 😀!!!';
  const file = concatBytes([encode(utf8(text)), new Uint8Array(8)]);
  /** Whole 16-bit elements, in the middle of a larger buffer. */
  const within = (bytes) => [concatBytes([utf8('..'), bytes, utf8('..')]).buffer, 2];
  const shared = (bytes) => {
    const buffer = new SharedArrayBuffer(bytes.length);
    new Uint8Array(buffer).set(bytes);
    return buffer;
  };

  it.each([
    ['an ArrayBuffer', (bytes) => bytes.slice().buffer],
    ['a SharedArrayBuffer', shared],
    ['a DataView', (bytes) => new DataView(...within(bytes), bytes.length)],
    ['a Uint16Array', (bytes) => new Uint16Array(...within(bytes), bytes.length >> 1)],
  ])('may be %s', async (_, wrap) => {
    const encoded = file.subarray(0, -8);
    expect(encode(wrap(utf8(text)))).toEqual(encoded);
    expect(await encodeAsync(wrap(utf8(text)))).toEqual(encoded);
    expect(await throughStream(encodeStream(), [wrap(utf8(text))])).toEqual(encoded);
    expect(decode(wrap(file))).toEqual(utf8(text));
    expect(await decodeAsync(wrap(file))).toEqual(utf8(text));
    expect(await throughStream(decodeStream(), [wrap(file)])).toEqual(utf8(text));
    expect(decodeBlock(wrap(file), listBlocks(wrap(file))[0].bitOffset)).toEqual(utf8(text));
  });

  it('may be a string for an encoder, cut anywhere, but not for a decoder', async () => {
    const encoded = encode(utf8(text));
    expect(encode(text)).toEqual(encoded);
    expect(await encodeAsync(text)).toEqual(encoded);
    expect(await throughStream(encodeStream(), cut(text, [1]))).toEqual(encoded);
    for (const run of [decodeAsync, (chunk) => throughStream(decodeStream(), [chunk])])
      await expect(run('BZh9')).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  });
});

describe('streams', () => {
  it.each([[[1, 70_000, 0, 3]], [[4099]], [[1e6]]])(
    'give the bytes of one call for chunks of %j',
    async (sizes) => {
      expect(
        sameBytes(await throughStream(encodeStream({ level: 1 }), cut(TEXT, sizes)), FILE),
      ).toBe(true);
      expect(sameBytes(await throughStream(decodeStream(), cut(FILE, sizes)), TEXT)).toBe(true);
    },
  );

  it('encode a byte at a time, through a run and the end of a block', async () => {
    const chunks = [
      TEXT.subarray(0, 99_000),
      ...cut(TEXT.subarray(99_000, 102_000), [1]),
      TEXT.subarray(102_000),
    ];
    expect(sameBytes(await throughStream(encodeStream({ level: 1 }), chunks), FILE)).toBe(true);
  });

  it('decode a byte at a time, through false magics and trailing bytes', async () => {
    const file = concatBytes([
      SHORT,
      encode(bytesThatSpell(0x314159265359, 3000, seededRandom(1))),
      utf8('some trailing bytes'),
    ]);
    const onTrailingData = vi.fn();
    expect(await throughStream(decodeStream({ onTrailingData }), cut(file, [1]))).toEqual(
      decode(file),
    );
    expect(onTrailingData.mock.calls).toEqual([[file.length - 19]]);
  });

  it('fail as one call does', async () => {
    const outcome = (error) => `${error.code} ${error.message}`;
    for (let at = 0; at < SHORT.length; at += 3) {
      for (const damaged of [SHORT.with(at, SHORT[at] ^ 16), SHORT.subarray(0, at)]) {
        const expected = await (async () => decode(damaged))().catch(outcome);
        expect(await throughStream(decodeStream(), cut(damaged, [7])).catch(outcome)).toEqual(
          expected,
        );
      }
    }
  });

  it.each([0, 2, 9, 5000, FILE.length - 1])(
    'fail on both sides for input cut at %d',
    async (end) => {
      const { readable, writable } = decodeStream();
      const sides = await Promise.allSettled([
        ReadableStream.from([FILE.subarray(0, end)]).pipeTo(writable),
        readable.pipeTo(new WritableStream()),
      ]);
      expect(sides.map(({ reason }) => reason?.code)).toEqual(['TRUNCATED', 'TRUNCATED']);
    },
  );

  it('write an empty stream for no chunks', async () => {
    expect(await throughStream(encodeStream(), [])).toEqual(encode(new Uint8Array(0)));
  });

  it.each([[{}], [{ signal: new AbortController().signal }]])(
    "serve Node's pipeline with %j",
    async (options) => {
      const pieces = [];
      await pipeline(
        Readable.from(cut(TEXT, [65_536])),
        encodeStream(options),
        decodeStream(options),
        async (source) => {
          for await (const piece of source) pieces.push(piece);
        },
      );
      expect(sameBytes(concatBytes(pieces), TEXT)).toBe(true);
    },
  );

  it('give a block without waiting for the input to end', async () => {
    const { readable, writable } = decodeStream();
    void writable.getWriter().write(encode(utf8('early')));
    expect((await readable.getReader().read()).value).toEqual(utf8('early'));
  });

  it('expand a bomb in small pieces, and only as it is read', async () => {
    const onProgress = vi.fn();
    const { readable, writable } = decodeStream({ onProgress });
    void writable.getWriter().write(concatBytes(Array(1000).fill(encode(new Uint8Array(5e6)))));
    const reader = readable.getReader();
    await reader.read();
    await turn();
    expect(onProgress.mock.lastCall[0].bytesWritten).toBeLessThan(1e6);
    await reader.cancel();
  });

  it('stop at maxOutputLength', async () => {
    const stream = decodeStream({ maxOutputLength: TEXT.length - 1 });
    await expect(throughStream(stream, [FILE])).rejects.toMatchObject({ code: 'OUTPUT_LIMIT' });
  });

  it.each([encodeStream, decodeStream])(
    'fail on both sides when aborted while idle',
    async (create) => {
      const controller = new AbortController();
      const { readable, writable } = create({ signal: controller.signal });
      const sides = Promise.allSettled([readable.getReader().read(), writable.getWriter().closed]);
      await turn();
      controller.abort('enough');
      expect((await sides).map(({ reason }) => reason)).toEqual(['enough', 'enough']);
    },
  );

  it.each([
    [encodeStream, TEXT],
    [decodeStream, FILE],
  ])('fail on both sides when aborted with output unread (%#)', async (create, input) => {
    const controller = new AbortController();
    let onProgress;
    const hasOutput = new Promise((resolve) => (onProgress = resolve));
    const { readable, writable } = create({ level: 1, signal: controller.signal, onProgress });
    const writer = writable.getWriter();
    writer.write(input).catch(() => undefined);
    await hasOutput;
    await turn();
    controller.abort('enough');
    await expect(writer.closed).rejects.toBe('enough');
    await expect(readable.getReader().read()).rejects.toBe('enough');
  });

  it.each([encodeStream, decodeStream])('refuse wrong options and chunks', async (create) => {
    for (const options of [
      null,
      { workers: 0 },
      { workers: '2' },
      { useCallingThread: 1 },
      { signal: {} },
      { onProgress: 1 },
    ]) {
      expect(catchCodecError(() => create(options)).code).toBe('INVALID_ARGUMENT');
    }
    await expect(throughStream(create(), [7])).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
    });
  });
});

describe.each([
  ['encodeAsync', (bytes, options) => encodeAsync(bytes, { level: 1, ...options }), TEXT, FILE],
  ['decodeAsync', decodeAsync, FILE, TEXT],
])('%s', (_, run, input, output) => {
  it('gives the bytes of one call, and rising progress', async () => {
    const reports = [];
    const result = await run(input, { onProgress: (progress) => reports.push(progress) });
    expect(sameBytes(result, output)).toBe(true);
    const read = reports.map(({ bytesRead }) => bytesRead);
    expect(read).toEqual(read.toSorted((a, b) => a - b));
    expect(new Set(read).size).toBeGreaterThanOrEqual(3);
    expect(reports.at(-1)).toEqual({ bytesRead: input.length, bytesWritten: output.length });
  });

  it('rejects with the reason of a signal, before or during the work', async () => {
    await expect(run(input, { signal: AbortSignal.abort('early') })).rejects.toBe('early');
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort('late'));
    await expect(run(input, { signal: controller.signal, onProgress })).rejects.toBe('late');
    expect(onProgress).toHaveBeenCalledOnce();
  });

  it('heeds a signal of another realm, with no throwIfAborted', async () => {
    const signal = Object.assign(new EventTarget(), { aborted: false });
    expect(sameBytes(await run(input, { signal }), output)).toBe(true);
    const onProgress = () =>
      Object.assign(signal, { aborted: true, reason: 'far' }).dispatchEvent(new Event('abort'));
    await expect(run(input, { signal, onProgress })).rejects.toBe('far');
  });

  it('reads a view of a resizable buffer', async () => {
    const view = new Uint8Array(new ArrayBuffer(input.length, { maxByteLength: 2 ** 20 }));
    view.set(input);
    expect(sameBytes(await run(view), output)).toBe(true);
  });

  it('is not disturbed by other calls in between', async () => {
    const onProgress = () => decode(encode(proseBytes(3000)));
    const results = await Promise.all([run(input, { onProgress }), run(input), run(input)]);
    expect(results.map((result) => sameBytes(result, output))).toEqual([true, true, true]);
  });

  it('rejects wrong arguments, and does not throw them', async () => {
    await expect(run(7)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    await expect(run(input, { workers: -1 })).rejects.toMatchObject({ option: 'workers' });
  });
});
