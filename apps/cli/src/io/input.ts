/** Reads a file, or standard input without one. */
import { createReadStream, fstatSync, readFileSync, statSync, type Stats } from 'node:fs';
import { fileError, usageError } from '../errors.js';
import { meter } from './progress.js';

const CHUNK_LENGTH = 2 ** 18;
/** The most that Node reads into one buffer. */
const MAX_WHOLE_LENGTH = 2 ** 31 - 1;

export function inputName(file: string | undefined): string {
  return file ?? 'standard input';
}

export function statInput(file: string | undefined): Stats {
  try {
    const stats = file === undefined ? fstatSync(0) : statSync(file);
    if (stats.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    return stats;
  } catch (error) {
    throw fileError('read', inputName(file), error);
  }
}

/** The input in pieces, with progress under the name of `activity` if one is given. */
export async function* readChunks(
  file: string | undefined,
  activity?: string,
): AsyncGenerator<Uint8Array> {
  const stats = statInput(file);
  const advance = activity ? meter(activity, stats.isFile() ? stats.size : undefined) : undefined;
  let done = 0;
  try {
    const stream =
      file === undefined ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_LENGTH });
    for await (const chunk of stream as AsyncIterable<Uint8Array>) {
      yield chunk;
      advance?.((done += chunk.length));
    }
  } catch (error) {
    throw fileError('read', inputName(file), error);
  }
}

/** Joins `chunks`, for work that needs its whole input at once. */
export async function collect(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > MAX_WHOLE_LENGTH)
      throw new Error('the input is over 2 GiB, too long to read whole');
    kept.push(chunk);
  }
  return Buffer.concat(kept);
}

export async function readWhole(file: string | undefined): Promise<Uint8Array> {
  if (!statInput(file).isFile()) return collect(readChunks(file));
  try {
    return readFileSync(file ?? 0);
  } catch (error) {
    throw fileError('read', inputName(file), error);
  }
}

/** The message to hide: `--text`, or else the input. */
export async function readMessage(
  file: string | undefined,
  text: string | undefined,
): Promise<Uint8Array> {
  if (text === undefined) return readWhole(file);
  if (file !== undefined) throw usageError('give either a file or --text, not both');
  return Buffer.from(text);
}

/** Takes at least `length` bytes to look at, if there are so many. `chunks` still has them all. */
export async function peek(
  source: AsyncGenerator<Uint8Array>,
  length: number,
): Promise<{ head: Uint8Array; chunks: AsyncGenerator<Uint8Array> }> {
  let head = Buffer.alloc(0);
  while (head.length < length) {
    const next = await source.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (head.length > 0) yield head;
    yield* source;
  }
  return { head, chunks: chunks() };
}
