/** Reads a file by range or from start to end, wherever it is kept. Kinds are told by their members, so any realm's serve. */
import {
  allocateBytes,
  asBytes,
  CodecError,
  isBinary,
  onAbort,
  throwIfAborted,
  wrongType,
  type BytesInput,
} from '@dopql/internal';

/** How much of a file is read at a time, from start to end. */
const CHUNK_BYTES = 2 ** 20;
/** In place of a position: read on from where the last read ended. */
const CURRENT_POSITION = -1;

/** What is used of a `Blob` or a `File`. */
interface BlobLike {
  readonly size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** The members of node:fs/promises' `FileHandle` that this package uses. */
interface FileHandleLike {
  stat(): Promise<{ size: number }>;
  read(
    into: Uint8Array,
    offset: number,
    length: number,
    position: number,
  ): Promise<{ bytesRead: number }>;
}

/** Returns the file's bytes from `start` up to, but not including, `end`. */
type FetchRange = (start: number, end: number) => BytesInput | Promise<BytesInput>;

/** A file that can be read at any offset: bytes, a `Blob`, a `FileHandle`, or a function that gives the bytes from `start` up to `end`. */
export type RangedSource = BytesInput | BlobLike | FileHandleLike | FetchRange;

/** A file that can be read from start to end: bytes, a `Blob`, a `FileHandle`, a stream or any iterable of chunks. */
export type SequentialSource =
  | BytesInput
  | BlobLike
  | FileHandleLike
  | ReadableStream<BytesInput>
  | AsyncIterable<BytesInput>
  | Iterable<BytesInput>;

/** Any ranged source, behind one face. */
export interface RangedFile {
  /** Unknown for a function. */
  length?: number;
  /** Gives fewer bytes only where the file ends. */
  read(start: number, end: number): Promise<Uint8Array>;
}

/** Opens a source for ranges. An abort ends the wait for a read, though not the read itself. */
export async function openRanged(source: RangedSource, signal?: AbortSignal): Promise<RangedFile> {
  const file =
    typeof source === 'function'
      ? openFunction(source)
      : await unlessAborted(() => openSized(source), signal);
  if (!file && isFileHandle(source)) {
    const message =
      'the source is the FileHandle of a pipe, a device or a folder, but ranges need a regular file';
    throw new CodecError('INVALID_ARGUMENT', message);
  }
  if (!file) throw wrongType('the source', 'bytes, a Blob, a FileHandle or a function', source);
  return { ...file, read: (start, end) => unlessAborted(() => file.read(start, end), signal) };
}

/** The chunks of a source. A stream that is not read to its end is cancelled. */
export async function* chunksOf(
  source: SequentialSource,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array> {
  const file = await unlessAborted(() => openSized(source), signal);
  const chunks = file ? readInOrder(file) : iterate(source);
  try {
    for (;;) {
      const { done, value } = await unlessAborted(async () => chunks.next(), signal);
      if (done) return;
      yield asBytes(value, 'a chunk');
    }
  } finally {
    // Not awaited, since a stalled source would never answer.
    void (async () => chunks.return?.())().catch(() => undefined);
  }
}

/** Gives nothing unless `source` has a length and can be read at any offset. */
async function openSized(source: unknown): Promise<Required<RangedFile> | undefined> {
  if (isBinary(source)) {
    const bytes = asBytes(source, 'the source');
    return { length: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
  }
  if (hasMethods<BlobLike>(source, 'slice', 'arrayBuffer')) {
    return {
      length: source.size,
      read: async (start, end) => new Uint8Array(await source.slice(start, end).arrayBuffer()),
    };
  }
  if (!isFileHandle(source)) return undefined;
  const stats = await source.stat();
  // The size of a pipe or a device says nothing about its data.
  if (hasMethods<{ isFile(): boolean }>(stats, 'isFile') && !stats.isFile()) return undefined;
  return { length: stats.size, read: (start, end) => readHandle(source, start, end) };
}

function isFileHandle(source: unknown): source is FileHandleLike {
  // Deno's own files have `read` and `stat` too, but their `read` takes no position.
  if (hasMethods(source, 'read', 'stat', 'seekSync')) {
    const message =
      'the source is a Deno.FsFile, which is not supported; open the file with node:fs/promises';
    throw new CodecError('INVALID_ARGUMENT', message);
  }
  return hasMethods(source, 'read', 'stat');
}

async function readHandle(handle: FileHandleLike, start: number, end: number): Promise<Uint8Array> {
  const bytes = allocateBytes(end - start);
  let length = 0;
  while (length < bytes.length) {
    const { bytesRead } = await handle.read(bytes, length, bytes.length - length, start + length);
    if (!bytesRead) break;
    length += bytesRead;
  }
  return bytes.subarray(0, length);
}

function openFunction(fetchRange: FetchRange): RangedFile {
  return {
    async read(start, end): Promise<Uint8Array> {
      const bytes = asBytes(await fetchRange(start, end), 'what the source gives');
      if (bytes.length <= end - start) return bytes;
      throw new CodecError(
        'INVALID_ARGUMENT',
        `the source gave ${bytes.length} bytes for a range of ${end - start}: its end is exclusive, and a server must support the Range header`,
      );
    },
  };
}

async function* readInOrder({ length, read }: Required<RangedFile>): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < length; at += CHUNK_BYTES)
    yield read(at, Math.min(at + CHUNK_BYTES, length));
}

async function* readToEnd(handle: FileHandleLike): AsyncGenerator<Uint8Array> {
  const bytes = allocateBytes(CHUNK_BYTES);
  for (;;) {
    const { bytesRead } = await handle.read(bytes, 0, bytes.length, CURRENT_POSITION);
    if (!bytesRead) return;
    yield bytes.slice(0, bytesRead);
  }
}

function iterate(source: unknown): AsyncIterator<unknown> | Iterator<unknown> {
  if (isFileHandle(source)) return readToEnd(source);
  // Not every browser can iterate a stream.
  if (hasMethods<ReadableStream>(source, 'getReader')) {
    const reader = source.getReader();
    return {
      next: () => reader.read() as Promise<IteratorResult<unknown>>,
      return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
    };
  }
  if (hasMethods<AsyncIterable<unknown>>(source, Symbol.asyncIterator))
    return source[Symbol.asyncIterator]();
  if (hasMethods<Iterable<unknown>>(source, Symbol.iterator)) return source[Symbol.iterator]();
  throw wrongType('the source', 'bytes, a Blob, a FileHandle, a stream or an iterable', source);
}

function hasMethods<Kind>(value: unknown, ...names: PropertyKey[]): value is Kind {
  const members = value as Record<PropertyKey, unknown> | null;
  return typeof value === 'object' && names.every((name) => typeof members?.[name] === 'function');
}

function unlessAborted<Result>(wait: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    throwIfAborted(signal);
    const forgetSignal = onAbort(signal, reject);
    void wait().then(resolve, reject).finally(forgetSignal);
  });
}
