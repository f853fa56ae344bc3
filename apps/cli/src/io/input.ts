/** Reads a file, or standard input without one. */
import { createReadStream, fstatSync, readFileSync, statSync, type Stats } from 'node:fs';
import { collect, type Chunks } from '@dopql/catalog/chunks';
import { fileError, usageError } from '../errors.js';
import { meter } from './progress.js';

const CHUNK_LENGTH = 2 ** 18;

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
export async function* readChunks(file: string | undefined, activity?: string): Chunks {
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
