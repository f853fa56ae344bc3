import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { cut, proseBytes, sameBytes, throughStream } from '@dopql/internal/testing';
import { describe, expect, it } from 'vitest';
import * as main from '../index.js';
import * as node from '../node.js';

const isPlain = typeof WebAssembly !== 'object';
const SEGMENT = 2 ** 19;
// Long enough for workers, which the plain path does not have.
const LONG = proseBytes(isPlain ? SEGMENT + 1000 : 6 * SEGMENT + 1000);
const dictionary = LONG.slice(5000, 9000);

describe.each([
  ['raw DEFLATE', main, node, { level: 1, dictionary }],
  ['zlib', main.zlib, node.zlib, { level: 2, dictionary }],
  ['gzip', main.gzip, node.gzip, { name: 'prose', mtime: 1 }],
])('%s has the bytes of one call', (_, format, nodeFormat, options) => {
  const expected = format.encode(LONG, options);

  it.each([{ workers: 1 }, { workers: 3 }, { workers: 2, useCallingThread: true }])(
    'with %o',
    async (threads) => {
      expect(sameBytes(await format.encodeAsync(LONG, { ...options, ...threads }), expected)).toBe(
        true,
      );
    },
  );

  it.each([
    ['odd chunks', [1, 0, 70_001, 3], 1],
    ['whole segments', [SEGMENT], 1],
    ['odd chunks, on workers', [99_999, 700_000], 2],
  ])('in a stream of %s', async (_, sizes, workers) => {
    const stream = format.encodeStream({ ...options, workers });
    expect(sameBytes(await throughStream(stream, cut(LONG, sizes)), expected)).toBe(true);
  });

  it('in a Node stream', async () => {
    const stream = Readable.from(cut(LONG, [65_536])).pipe(nodeFormat.createEncodeStream(options));
    expect(sameBytes(await buffer(stream), expected)).toBe(true);
  });

  it.each([
    ['no chunk', []],
    ['strings', ['to be ', 'or \ud83d', '\ude00']],
  ])('in a stream of %s', async (_, chunks) => {
    const encoded = await throughStream(format.encodeStream(options), chunks);
    expect(encoded).toEqual(format.encode(chunks.join(''), options));
  });
});

it.skipIf(isPlain).each([0, 9, 10])(
  'workers give the same bytes at level %i, for whole segments',
  async (level) => {
    const bytes = LONG.subarray(0, 2 * SEGMENT);
    const encoded = await main.encodeAsync(bytes, { level, workers: 2 });
    expect(sameBytes(encoded, main.encode(bytes, { level }))).toBe(true);
  },
);

it('a stream keeps its state while other calls run', async () => {
  const stream = main.gzip.encodeStream({
    level: 1,
    onProgress: () => void main.encode(dictionary),
  });
  const encoded = await throughStream(stream, cut(LONG, [300_000]));
  expect(sameBytes(encoded, main.gzip.encode(LONG, { level: 1 }))).toBe(true);
});

it('progress comes for each segment, and ends at the totals', async () => {
  const reports = [];
  const encoded = await main.gzip.encodeAsync(LONG, {
    level: 1,
    onProgress: (report) => reports.push(report),
  });
  expect(reports[0].bytesRead).toBe(SEGMENT);
  expect(reports.at(-1)).toEqual({ bytesRead: LONG.length, bytesWritten: encoded.length });
});

it('an abort fails the call with its reason', async () => {
  const controller = new AbortController();
  const options = {
    level: 1,
    signal: controller.signal,
    onProgress: () => controller.abort('enough'),
  };
  await expect(main.encodeAsync(LONG, options)).rejects.toBe('enough');
});

it('a bad option rejects the promise, and throws for a stream', async () => {
  await expect(main.encodeAsync('', { level: 11 })).rejects.toMatchObject({ option: 'level' });
  expect(() => main.gzip.encodeStream({ mtime: -1 })).toThrow(/mtime/);
});
