/** Reads a file, or standard input without one. */
import {
  closeSync,
  createReadStream,
  fstatSync,
  openSync,
  read,
  readFileSync,
  readSync,
  statSync,
  type Stats,
} from 'node:fs';
import { promisify } from 'node:util';
import { collect, type Chunks } from '@dopql/catalog/chunks';
import { fileError } from '../errors.js';
import { meter } from './progress.js';
import { isTerminal, report } from './terminal.js';

const CHUNK_LENGTH = 2 ** 18;
/** Enough to show a codec at once that its workers are worth starting. */
const FIRST_CHUNK_LENGTH = 2 ** 21;
/** A socket of packets drops what does not fit in one read. This is more than a packet can hold. */
const PACKET_ROOM = 2 ** 24;
const RETRY_MILLISECONDS = 2;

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

/** Reads descriptor 0 from where it stands, waiting if another process has made it non-blocking. */
async function* readDescriptor(room: number): Chunks {
  const buffer = Buffer.allocUnsafe(room);
  for (;;) {
    try {
      const { bytesRead } = await promisify(read)(0, buffer, 0, room, null);
      if (bytesRead === 0) return;
      yield Buffer.from(buffer.subarray(0, bytesRead));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}

/** A regular file never keeps a read waiting, so Node's thread pool would only add delay. */
async function* readRegularFile(file: string | undefined, reusesBuffer: boolean): Chunks {
  const reused = reusesBuffer ? Buffer.allocUnsafe(FIRST_CHUNK_LENGTH) : undefined;
  const descriptor = file === undefined ? 0 : openSync(file, 'r');
  try {
    for (let room = FIRST_CHUNK_LENGTH; ; room = CHUNK_LENGTH) {
      // Only between turns of the event loop are signals and workers heard, and earlier files closed.
      await new Promise(setImmediate);
      const buffer = reused ?? Buffer.allocUnsafe(room);
      const length = readSync(descriptor, buffer, 0, room, null);
      if (length === 0) return;
      yield buffer.subarray(0, length);
    }
  } finally {
    if (file !== undefined) closeSync(descriptor);
  }
}

function openInput(
  file: string | undefined,
  stats: Stats,
  reusesBuffer: boolean,
): AsyncIterable<Uint8Array> {
  if (stats.isFile()) return readRegularFile(file, reusesBuffer);
  if (file !== undefined) return createReadStream(file, { highWaterMark: CHUNK_LENGTH });
  if (isTerminal(0) && isTerminal(2)) report('no file is named, so type the input; Ctrl-D ends it');
  // Node polls a pipe, a terminal or a stream socket, as a `Socket`. For a descriptor that it does
  // not know, such as a disk, it gives an empty stream, so all others are read here.
  if ('unref' in process.stdin) return process.stdin;
  return readDescriptor(stats.isSocket() ? PACKET_ROOM : CHUNK_LENGTH);
}

/**
 * The input in pieces, with progress under the name of `activity` if one is given. With
 * `reusesBuffer`, each piece may overwrite the one before, which saves the page faults of new memory.
 */
export async function* readChunks(
  file: string | undefined,
  activity?: string,
  { reusesBuffer = false } = {},
): Chunks {
  const stats = statInput(file);
  const advance = activity ? meter(activity, stats.isFile() ? stats.size : undefined) : undefined;
  let done = 0;
  try {
    for await (const chunk of openInput(file, stats, reusesBuffer)) {
      yield chunk;
      advance?.((done += chunk.length));
    }
  } catch (error) {
    throw fileError('read', inputName(file), error);
  }
}

/** The whole input, or `--text` in its place. */
export async function readWhole(file: string | undefined, text?: string): Promise<Uint8Array> {
  if (text !== undefined) return Buffer.from(text);
  if (!statInput(file).isFile()) return collect(readChunks(file));
  try {
    return readFileSync(file ?? 0);
  } catch (error) {
    throw fileError('read', inputName(file), error);
  }
}
