/** What `dopql gzip` writes into a file and reads from one: the data, its name and its time. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { peek, through, type Chunks } from '@dopql/catalog/chunks';
import { CodecError, gzip, type GzipEncodeOptions, type GzipHeader } from '@dopql/deflate';
import { unixCompress } from '@dopql/lz';
import { inputName, statInput } from '../io/input.js';
import type { Job, Origin, Settings } from './tool.js';

/** The first byte of both magics, and the second of each. */
const MAGIC = 0x1f;
const GZ = 0x8b;
const Z = 0x9d;
/** More than the longest extra field, and a name after it. */
const HEADER_ROOM = 2 ** 17;

export function recognises([first, second]: Uint8Array): boolean {
  return first === MAGIC && (second === GZ || second === Z);
}

/** Standard input has no name, but has a time if it is a file. */
function storedFields({ file, settings, warn }: Job): GzipEncodeOptions {
  if (settings.useName === false) return {};
  const name = file && basename(file);
  const stats = statInput(file);
  if (!stats.isFile()) return { name };
  const mtime = Math.floor(stats.mtimeMs / 1000);
  if (mtime > 0 && mtime < 2 ** 32) return { name, mtime };
  warn('oddTime', `the time of ${inputName(file)} is outside gzip's range, so none is stored`);
  return { name };
}

export function encode(original: Chunks, job: Job): Chunks {
  const threads = { workers: availableParallelism(), useCallingThread: true };
  return through(
    original,
    gzip.encodeStream({ level: job.settings.level, ...storedFields(job), ...threads }),
  );
}

/** Zeros after the last member are a tape's padding, and no garbage. */
export async function* decode(
  file: Chunks,
  _: Settings,
  onGarbage: (offset: number) => void,
): Chunks {
  const { head, chunks } = await peek(file, 2);
  if (head[1] === Z) return yield* through(chunks, unixCompress.decodeStream());

  let zerosStart = 0;
  async function* watched(): Chunks {
    let offset = 0;
    for await (const chunk of chunks) {
      let end = chunk.length;
      while (end > 0 && chunk[end - 1] === 0) end--;
      if (end > 0) zerosStart = offset + end;
      offset += chunk.length;
      yield chunk;
    }
  }
  let dataEnd = Infinity;
  yield* through(
    watched(),
    gzip.decodeStream({ onTrailingData: (offset) => void (dataEnd = offset) }),
  );
  if (zerosStart > dataEnd) onGarbage(dataEnd);
}

function readHeader(file: string): GzipHeader | undefined {
  const head = new Uint8Array(HEADER_ROOM);
  const descriptor = openSync(file, 'r');
  let header: GzipHeader | undefined;
  try {
    const bytes = head.subarray(0, readSync(descriptor, head));
    gzip.decodePrefix(bytes, { maxOutputLength: 0, onHeader: (found) => (header = found) });
  } catch (error) {
    // The limit stops it after the header. Damage is told when the file is read in earnest.
    if (!(error instanceof CodecError)) throw error;
  } finally {
    closeSync(descriptor);
  }
  return header;
}

/** The stored name and time, under `-N`. The name is a stranger's, so it may lead to no other folder. */
export function readOrigin(file: string, { action, useName }: Settings): Origin {
  if (action === 'compress' || !useName || !statSync(file).isFile()) return {};
  const { name: path = '', mtime = 0 } = readHeader(file) ?? {};
  const name = basename(path);
  return {
    name: ['', '.', '..'].includes(name) ? undefined : name,
    mtimeMs: mtime === 0 ? undefined : 1000 * mtime,
  };
}
