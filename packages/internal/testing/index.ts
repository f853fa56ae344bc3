/** Helpers for the tests of every package. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { vi } from 'vitest';
import { concatBytes } from '../src/bytes.js';
import { CodecError } from '../src/errors.js';
import { proseBytes, recordBytes } from './samples.js';

export * from './documents.js';
export * from './samples.js';

const workspace = fileURLToPath(new URL('../../..', import.meta.url));
const { DOPQL_TEST_DATA } = process.env;

/** The folder of outside test data. Tests that need it use `it.skipIf(!testData)`. */
export const testData = DOPQL_TEST_DATA ? resolve(workspace, DOPQL_TEST_DATA) : undefined;

/** The names of the corpus files; none without the test data. */
export const corpusNames = () => (testData ? readdirSync(join(testData, 'corpus')).sort() : []);

export const readCorpus = (name) => new Uint8Array(readFileSync(join(testData, 'corpus', name)));

/** Rows of a name and its bytes, for tests of compression: generated files, and the corpus if present. */
export const typicalFiles = () => [
  ['generated prose', proseBytes(150_000)],
  ['generated records', recordBytes(150_000)],
  ...corpusNames().map((name) => [name, readCorpus(name)]),
];

export const utf8 = (text) => new TextEncoder().encode(text);

export const fromUtf8 = (bytes) => new TextDecoder().decode(bytes);

export const fromHex = (hex) => new Uint8Array(Buffer.from(hex.replaceAll(' ', ''), 'hex'));

/** Far quicker than `toEqual` on long arrays: `expect(sameBytes(a, b)).toBe(true)`. */
export const sameBytes = (a, b) => Buffer.compare(a, b) === 0;

/** Returns the CodecError that `action` throws, and fails on any other outcome. */
export function catchCodecError(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof CodecError) return error;
    throw error;
  }
  throw new Error('expected a CodecError, but nothing was thrown');
}

/** Loads a second copy of a module on the plain path: `importPlain(() => import('./index.js'))`. */
export async function importPlain(load) {
  vi.resetModules();
  vi.stubGlobal('WebAssembly', undefined);
  try {
    return await load();
  } finally {
    vi.unstubAllGlobals();
  }
}

/** Whether an outside tool is installed. Tests that need one use `it.skipIf(!hasTool(name))`. */
export const hasTool = (name) =>
  process.env.PATH.split(':').some((folder) => existsSync(join(folder, name)));

/** Runs an outside tool on `input`, and returns its output. Throws if it fails. */
export function runTool(name, args, input) {
  const { status, stdout, stderr, error } = spawnSync(name, args, { input, maxBuffer: 2 ** 30 });
  if (status !== 0) throw error ?? new Error(`${name} exited with ${status}: ${stderr}`);
  return new Uint8Array(stdout);
}

/** Cuts bytes or text into pieces of the given sizes, in rotation. */
export function cut(input, sizes) {
  const pieces = [];
  for (let at = 0, turn = 0; at < input.length; turn++) {
    pieces.push(input.slice(at, (at += sizes[turn % sizes.length])));
  }
  return pieces;
}

/** Sends `pieces` through a TransformStream, and joins the bytes that come out. */
export async function throughStream(stream, pieces) {
  const output = [];
  for await (const piece of ReadableStream.from(pieces).pipeThrough(stream)) output.push(piece);
  return concatBytes(output);
}

/**
 * Runs `[stream, chunks]` pairs in turns of one read each, so that each stream pauses
 * both between chunks and within them while all others run. Gives each one's output and error.
 */
export async function interleave(jobs) {
  const lanes = jobs.map(([{ readable, writable }, chunks]) => {
    ReadableStream.from(chunks)
      .pipeTo(writable)
      .catch(() => undefined);
    return { reader: readable.getReader(), pieces: [], isDone: false, error: undefined };
  });
  for (let open = lanes; open.length > 0; open = open.filter(({ isDone }) => !isDone)) {
    for (const lane of open) {
      const { done, value } = await lane.reader.read().catch((error) => {
        lane.error = error;
        return { done: true };
      });
      if (done) lane.isDone = true;
      else lane.pieces.push(value);
    }
  }
  return lanes.map(({ pieces, error }) => ({ output: concatBytes(pieces), error }));
}

/** The values that batches of runs stand for. `rest` gives what follows a run's head. */
export function expandRuns(runs, rest) {
  const pieces = [];
  for (const { heads, lengths } of runs) {
    const piece = new Uint8Array(lengths.reduce((sum, length) => sum + length, 0));
    let at = 0;
    heads.forEach((head, i) => {
      piece.fill(rest(head), at + 1, at + lengths[i])[at] = head;
      at += lengths[i];
    });
    pieces.push(piece);
  }
  return concatBytes(pieces);
}

/** Batches of runs with heads up to `max`, of which neighbours may be alike. */
export const runBatches = (max) =>
  fc.array(
    fc
      .array(fc.tuple(fc.nat(max), fc.constantFrom(1, 1, 1, 2, 3, 40, 70_000)), { maxLength: 6 })
      .chain((runs) => fc.constantFrom(1, 1, 1, 3000).map((copies) => [runs, copies]))
      .map(([runs, copies]) => {
        const all = Array(copies).fill(runs).flat();
        return {
          heads: Uint8Array.from(all, ([head]) => head),
          lengths: Float64Array.from(all, ([, length]) => (copies > 1 ? length % 9 : length)),
        };
      }),
    { maxLength: 5 },
  );
