import { readFileSync } from 'node:fs';
import { mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { concatBytes } from '@dopql/internal';
import {
  cut,
  hasTool,
  proseBytes,
  randomBytes,
  runTool,
  sameBytes,
  utf8,
} from '@dopql/internal/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { streamWithHiddenBlock } from '../decode/writer.model.js';
import { createIndex, decodeBlock, encode, listBlocks, readRange } from '../index.js';

// Written by bzip2. bzip2recover finds the same blocks, with the same CRCs and lengths.
const PATH = new URL('../../golden/indexed.bz2', import.meta.url);
const FILE = new Uint8Array(readFileSync(PATH));
const JSON_TEXT = readFileSync(new URL('../../golden/indexed.json', import.meta.url), 'utf8');
const hasWebAssembly = typeof WebAssembly === 'object';

/** The entries, the slow way. */
function blocksOf(file) {
  let outputOffset = 0;
  return listBlocks(file).map((block) => {
    const outputLength = decodeBlock(file, block.bitOffset).length;
    return { ...block, outputOffset: (outputOffset += outputLength) - outputLength, outputLength };
  });
}

describe('createIndex', () => {
  it.each([
    ['bytes', () => FILE],
    ['an ArrayBuffer', () => FILE.buffer],
    ['a Blob', () => new Blob([FILE])],
    ['a web stream', () => ReadableStream.from(cut(FILE, [7]))],
    ['a Node stream', () => Readable.from(cut(FILE, [100]))],
    ['a byte at a time', () => cut(FILE, [1])],
  ])('writes the golden index from %s', async (_, source) => {
    expect(`${JSON.stringify(await createIndex(source()))}\n`).toBe(JSON_TEXT);
  });

  it('reads a FileHandle, and leaves it open', async () => {
    const handle = await open(PATH);
    const index = await createIndex(handle);
    expect(index).toEqual(JSON.parse(JSON_TEXT));
    expect(await readRange(handle, index, 250_012)).toEqual(utf8('question\n'));
    await handle.close();
  });

  it.skipIf(!hasTool('mkfifo'))("reads a pipe's FileHandle, which readRange refuses", async () => {
    const folder = await mkdtemp(join(tmpdir(), 'dopql-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    const path = join(folder, 'pipe');
    runTool('mkfifo', [path]);
    // More than a pipe holds, so that it takes several reads.
    const file = encode(randomBytes(250_000), { level: 1 });
    const written = writeFile(path, file);
    const handle = await open(path);
    onTestFinished(() => handle.close());
    const index = await createIndex(handle);
    await written;
    expect(index).toEqual(await createIndex(file));
    await expect(readRange(handle, index, 0)).rejects.toMatchObject({
      code: 'INVALID_ARGUMENT',
      message: expect.stringContaining('a pipe'),
    });
  });

  it('names a Deno.FsFile when it refuses one, as readRange does', async () => {
    const file = {
      stat: async () => ({ size: FILE.length, isFile: true }),
      read: async (into) => into.length,
      seekSync: (offset) => offset,
    };
    const refusal = { code: 'INVALID_ARGUMENT', message: expect.stringContaining('Deno.FsFile') };
    await expect(createIndex(file)).rejects.toMatchObject(refusal);
    await expect(readRange(file, JSON.parse(JSON_TEXT), 0)).rejects.toMatchObject(refusal);
  });

  it.each([
    ['an empty stream', encode('')],
    ['a block hidden in another', streamWithHiddenBlock(utf8('outer'))],
    ['long runs', encode(new Uint8Array(12e6), { level: 1 })],
  ])('lists the blocks that decode reads, for %s', async (_, file) => {
    expect((await createIndex(file)).blocks).toEqual(blocksOf(file));
  });

  for (const tool of ['bzip2', 'pbzip2', 'lbzip2']) {
    it.skipIf(!hasTool(tool))(`serves two joined files of ${tool}`, async () => {
      const text = proseBytes(330_000);
      const file = runTool(tool, tool === 'pbzip2' ? ['-1', '-b1', '-c'] : ['-1', '-c'], text);
      const joined = concatBytes([file, file]);
      const index = await createIndex(joined);
      expect(index.blocks).toEqual(blocksOf(joined));
      const range = await readRange(joined, index, 50_000, 600_000);
      expect(sameBytes(range, concatBytes([text, text]).subarray(50_000, 600_000))).toBe(true);
    });
  }

  it.runIf(hasWebAssembly)('gives the same index on workers', async () => {
    const file = encode(randomBytes(2_200_000), { level: 1 });
    const onWorker = vi.fn();
    process.on('worker', onWorker);
    expect((await createIndex(new Blob([file]), { workers: 2 })).blocks).toEqual(blocksOf(file));
    process.off('worker', onWorker);
    expect(onWorker).toHaveBeenCalledTimes(2);
  });

  it.runIf(hasWebAssembly)('counts past 4 GiB of output', async () => {
    const file = concatBytes([...Array(96).fill(encode(new Uint8Array(45e6))), encode('the end')]);
    const index = await createIndex(file);
    expect(index.outputLength).toBe(96 * 45e6 + 7);
    expect(await readRange(file, index, 96 * 45e6 - 1)).toEqual(utf8('\0the end'));
  });

  it.each([
    ['a cut', FILE.subarray(0, 200), {}, 'TRUNCATED'],
    ['a wrong CRC', FILE.with(10, FILE[10] ^ 1), {}, 'CRC_MISMATCH'],
    ['the limit', FILE, { maxOutputLength: 1000 }, 'OUTPUT_LIMIT'],
    ['a path', 'a.bz2', {}, 'INVALID_ARGUMENT'],
    ['nothing', null, {}, 'INVALID_ARGUMENT'],
    ['chunks of text', ['BZh9'], {}, 'INVALID_ARGUMENT'],
  ])('fails for %s', async (_, source, options, code) => {
    await expect(createIndex(source, options)).rejects.toMatchObject({ code });
  });

  it('cancels a stream that holds other data', async () => {
    const cancel = vi.fn();
    const source = new ReadableStream({ pull: (stream) => stream.enqueue(utf8('text')), cancel });
    await expect(createIndex(source)).rejects.toMatchObject({ code: 'INVALID_DATA' });
    expect(cancel).toHaveBeenCalledOnce();
  });

  it('heeds a signal while its source stalls', async () => {
    const controller = new AbortController();
    const pull = () => controller.abort('enough');
    const source = new ReadableStream({ pull }, { highWaterMark: 0 });
    await expect(createIndex(source, { signal: controller.signal })).rejects.toBe('enough');
  });
});
