import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { concatBytes } from '@dopql/internal';
import { randomBytes, sameBytes, utf8 } from '@dopql/internal/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { createIndex, encode, readRange } from '../index.js';

const golden = (name) => readFileSync(new URL(`../../golden/${name}`, import.meta.url));
const FILE = new Uint8Array(golden('indexed.bz2'));
const INDEX = JSON.parse(golden('indexed.json'));
const TEXT = utf8(
  `${'to be or not to be\n'.repeat(14_000).slice(0, 250_000)}that is the question\n`,
);
const { blocks } = INDEX;
const EDGE = blocks[1].outputOffset;

const ranged = (file) => vi.fn(async (start, end) => file.slice(start, end));
const withBlock = (at, change) => ({
  ...INDEX,
  blocks: blocks.with(at, { ...blocks[at], ...change }),
});
const spanOf = (first, last) => [first.bitOffset >> 3, (last.bitOffset + last.bitLength + 7) >> 3];

describe('readRange', () => {
  it.each([
    ['the first byte', 0, 1, [0, 0]],
    ['the last byte of a block', EDGE - 1, EDGE, [0, 0]],
    ['the first byte of a block', EDGE, EDGE + 1, [1, 1]],
    ['two blocks', EDGE - 5, EDGE + 5, [0, 1]],
    ['two streams', 249_990, 250_010, [2, 3]],
    ['everything', 0, undefined, [0, 3]],
    ['more than there is', 250_005, 1e12, [3, 3]],
    ['nothing', 7, 7],
    ['nothing, after the end', 1e12, undefined],
  ])('reads %s, from only the blocks that hold it', async (_, start, end, span) => {
    const fetchRange = ranged(FILE);
    for (const source of [fetchRange, FILE, FILE.buffer, new Blob([FILE])])
      expect(sameBytes(await readRange(source, INDEX, start, end), TEXT.slice(start, end))).toBe(
        true,
      );
    expect(fetchRange.mock.calls).toEqual(span ? [spanOf(blocks[span[0]], blocks[span[1]])] : []);
  });

  it('cuts a range from a block that expands in pieces', async () => {
    const text = Uint8Array.from({ length: 6e6 }, (_, i) => i / 1000);
    const file = encode(text);
    const range = await readRange(file, await createIndex(file), 2_000_500, 5_000_500);
    expect(sameBytes(range, text.subarray(2_000_500, 5_000_500))).toBe(true);
  });

  it('fetches a long range in parts of at most 4 MiB', async () => {
    const text = randomBytes(500_000);
    const file = concatBytes(Array(10).fill(encode(text)));
    const source = ranged(file);
    const range = await readRange(source, await createIndex(file), 0);
    expect(sameBytes(range, concatBytes(Array(10).fill(text)))).toBe(true);
    expect(source.mock.calls.map(([start, end]) => end - start <= 2 ** 22)).toEqual([true, true]);
  });

  it('reads a file past 4 GiB', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'bzip2-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const hole = 2 ** 32 + 5;
    const handle = await open(join(folder, 'sparse.bz2'), 'w+');
    await handle.write(FILE, 0, FILE.length, hole);
    const moved = blocks.map((block) => ({ ...block, bitOffset: block.bitOffset + 8 * hole }));
    const index = { ...INDEX, fileLength: hole + FILE.length, blocks: moved };
    expect(sameBytes(await readRange(handle, index, 0), TEXT)).toBe(true);
    await handle.close();
  });

  it('gives the right bytes or refuses, whichever number of the index is changed', async () => {
    const outcomes = new Set();
    for (const [at, block] of blocks.entries()) {
      for (const [field, value] of Object.entries(block)) {
        for (const wrong of [value - 1, value + 1, `${value}`, undefined]) {
          const index = withBlock(at, { [field]: wrong });
          const outcome = await readRange(FILE, index, EDGE + 9, EDGE + 99).then(
            (bytes) => sameBytes(bytes, TEXT.slice(EDGE + 9, EDGE + 99)),
            ({ code }) => code,
          );
          if (at === 1) expect(outcome).not.toBe(true);
          outcomes.add(outcome);
        }
      }
    }
    expect(outcomes).toEqual(new Set([true, 'INVALID_INDEX', 'INDEX_MISMATCH']));
  });

  it.each([
    ['its text', JSON.stringify(INDEX), 'INVALID_ARGUMENT'],
    ['other JSON', { version: 1 }, 'INVALID_INDEX'],
    ['a later version', { ...INDEX, version: 2 }, 'UNSUPPORTED_VERSION'],
    ['no blocks', { ...INDEX, blocks: undefined }, 'INVALID_INDEX'],
    ['a null block', { ...INDEX, blocks: blocks.with(1, null) }, 'INVALID_INDEX'],
    ['a lost block', { ...INDEX, blocks: blocks.toSpliced(1, 1) }, 'INVALID_INDEX'],
    ['a lost last block', { ...INDEX, blocks: blocks.slice(0, -1) }, 'INVALID_INDEX'],
    ['a huge block', { ...withBlock(3, { bitLength: 1e11 }), fileLength: 1e11 }, 'INVALID_INDEX'],
    [
      'a wrong length that adds up',
      { ...withBlock(3, { outputLength: 22 }), outputLength: 250_022 },
      'INDEX_MISMATCH',
    ],
  ])('refuses as an index %s', async (_, index, code) => {
    await expect(readRange(FILE, index, 0)).rejects.toMatchObject({ code });
  });

  const offset = blocks[1].bitOffset >> 3;
  const other = concatBytes([encode(TEXT.with(0, 0), { level: 1 }), FILE]).slice(0, FILE.length);
  it.each([
    ['a file that has grown', concatBytes([FILE, FILE]), { code: 'INDEX_MISMATCH' }],
    ['another file of that length', other, { code: 'INDEX_MISMATCH', offset: 4 }],
    [
      'a remote file that has shrunk',
      ranged(FILE.slice(0, 50)),
      { code: 'INDEX_MISMATCH', offset: 50 },
    ],
    [
      'a damaged block',
      FILE.with(offset + 12, FILE[offset + 12] ^ 128),
      { code: 'CRC_MISMATCH', offset },
    ],
    ['a server that ignores Range', () => FILE, { code: 'INVALID_ARGUMENT' }],
    ['a function that gives no bytes', () => 'text', { code: 'INVALID_ARGUMENT' }],
    ['a path', 'a.bz2', { code: 'INVALID_ARGUMENT' }],
  ])('refuses %s', async (_, source, error) => {
    await expect(readRange(source, INDEX, 0)).rejects.toMatchObject(error);
  });

  it.each([
    [[-1], 'start'],
    [[], 'start'],
    [[5, 4], 'end'],
    [[5, 16, { maxOutputLength: 10 }], 'maxOutputLength'],
  ])('refuses %j before it fetches', async (rest, option) => {
    const source = ranged(FILE);
    await expect(readRange(source, INDEX, ...rest)).rejects.toMatchObject({ option });
    expect(source).not.toHaveBeenCalled();
  });

  it("passes on a source's error, and heeds a signal while the source stalls", async () => {
    await expect(readRange(() => Promise.reject('offline'), INDEX, 0)).rejects.toBe('offline');
    const controller = new AbortController();
    const stall = () => new Promise(() => controller.abort('enough'));
    await expect(readRange(stall, INDEX, 0, 1, { signal: controller.signal })).rejects.toBe(
      'enough',
    );
  });
});
