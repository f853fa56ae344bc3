/** Turns an incremental coder into a `Transform` of node:stream. Only `/node` entries import this. */
/// <reference types="node" />
import { finished, Transform, type TransformCallback, type TransformOptions } from 'node:stream';
import { checkInteger, readCallback } from './checks.js';
import { CodecError } from './errors.js';
import { pump, type Pause, type Sink, type Pausable } from './pump.js';
import { onAbort, readSignal, type SignalOptions } from './signal.js';
import type { AsyncChunkCoder } from './streams.js';

interface Coder extends AsyncChunkCoder<Uint8Array, Uint8Array> {
  /** The offset where a decoder's data ends, once it has met other bytes after that data. */
  dataEnd?(): number | undefined;
}

/** The options of `Transform` that node:zlib's streams support, and their `chunkSize`. */
export interface NodeStreamOptions extends Pick<
  TransformOptions,
  | 'highWaterMark'
  | 'readableHighWaterMark'
  | 'writableHighWaterMark'
  | 'readableObjectMode'
  | 'defaultEncoding'
  | 'allowHalfOpen'
  | 'autoDestroy'
  | 'emitClose'
> {
  /** The most bytes in one chunk of output. No limit by default. */
  chunkSize?: number | undefined;
}

/** Options that take node:zlib's flush constants. */
export interface ZlibFlushOptions {
  /** The flush that an encoder makes after each write. Default `Z_NO_FLUSH`. */
  flush?: number | undefined;
  /**
   * The flush at the end of the input. Default `Z_FINISH`. With `Z_SYNC_FLUSH`, an encoder writes no
   * final block and no trailer, and a decoder accepts truncated input.
   */
  finishFlush?: number | undefined;
}

type Options = NodeStreamOptions & ZlibFlushOptions & SignalOptions;

/** A `Transform` with members of node:zlib's streams. They are optional only so that any `Transform` has this type. */
export interface CodecTransform extends Transform {
  /** The bytes of input in the writes that have completed, without any that follow the end of the data. */
  readonly bytesWritten?: number;
  /** Destroys the stream, and calls `callback` once it has closed. */
  close?(callback?: (error?: Error | null) => void): void;
}

/** A `Transform` with the `flush` method of node:zlib's streams. */
export interface FlushableTransform extends CodecTransform {
  /**
   * Emits the output of everything written so far, and then calls `callback`. `kind` is one of
   * node:zlib's constants. The default is `Z_FULL_FLUSH`, as there; `Z_SYNC_FLUSH` compresses better.
   */
  flush(kind?: number, callback?: () => void): void;
  flush(callback?: () => void): void;
}

/** What each of zlib's constants does, from `Z_NO_FLUSH` to `Z_BLOCK`. */
const FLUSHES = [undefined, 'sync', 'sync', 'full', 'finish', 'sync'] as const;
type Flush = (typeof FLUSHES)[number];
const Z_NO_FLUSH = 0;
const Z_FULL_FLUSH = 3;
const Z_FINISH = 4;
/** An empty chunk for each constant. Writing it puts the flush in order among the writes. */
const FLUSH_MARKS: Buffer[] = /* @__PURE__ */ FLUSHES.map(() => Buffer.alloc(0));

function checkFlush(kind: unknown, name: string): number {
  return checkInteger(kind, name, 0, FLUSHES.length - 1);
}

/** Whether `finishFlush` asks a decoder to accept input that stops before the end of the data. */
export function endsUnfinished({ finishFlush }: ZlibFlushOptions): boolean {
  return checkFlush(finishFlush ?? Z_FINISH, 'finishFlush') !== Z_FINISH;
}

function flush(this: Transform, kind?: number | (() => void), callback?: () => void): void {
  if (typeof kind === 'function') [kind, callback] = [undefined, kind];
  const mark = FLUSH_MARKS[checkFlush(kind ?? Z_FULL_FLUSH, 'kind')];
  const done = readCallback(callback, 'callback');
  if (!this.writableEnded) this.write(mark, done);
  else if (done && (this.writableFinished || this.destroyed)) process.nextTick(done);
  else if (done) this.once('end', done);
}

/** A size changes no byte of the output, so an invalid one is ignored. */
function readSize(size: number | undefined): number | undefined {
  return Number.isSafeInteger(size) && Number(size) >= 0 ? size : undefined;
}

function transformOptions(options: NodeStreamOptions): TransformOptions {
  const { readableObjectMode, defaultEncoding, allowHalfOpen, autoDestroy, emitClose } = options;
  if (defaultEncoding && !Buffer.isEncoding(defaultEncoding)) {
    const message = 'defaultEncoding must be an encoding that Buffer supports';
    throw new CodecError('INVALID_ARGUMENT', message, { option: 'defaultEncoding' });
  }
  return {
    highWaterMark: readSize(options.highWaterMark),
    readableHighWaterMark: readSize(options.readableHighWaterMark),
    writableHighWaterMark: readSize(options.writableHighWaterMark),
    readableObjectMode,
    defaultEncoding,
    allowHalfOpen,
    autoDestroy,
    emitClose,
  };
}

/**
 * Wraps `coder` in a stream that emits Buffers. Node turns strings into bytes, by their encoding.
 * A write is done once the coder is done with it, so the chunk needs no copy.
 * The stream is a {@link FlushableTransform} if the coder has `flush`.
 */
export function toNodeStream(coder: Coder, options: Options = {}): CodecTransform {
  const stream = new CoderStream(coder, options);
  return coder.flush ? Object.assign(stream, { flush }) : stream;
}

/** A class, because generator functions made anew for each stream would slow a short one by half. */
class CoderStream extends Transform {
  bytesWritten = 0;
  readonly #coder: Coder;
  readonly #chunkSize: number;
  readonly #afterWrite: Flush;
  readonly #atEnd: Flush;
  readonly #forgetSignal: (() => void) | undefined;
  readonly #sink: Sink<Uint8Array> = {
    take: (piece) => this.#emit(piece),
    isStopped: () => this.destroyed,
  };
  #hasFinished = false;
  #hasTrailingData = false;
  #isReleased = false;
  #isWanted = false;
  #wake: (() => void) | undefined;

  constructor(coder: Coder, options: Options) {
    const signal = readSignal(options);
    super(transformOptions(options));
    this.#coder = coder;
    this.#chunkSize = readSize(options.chunkSize) || Infinity;
    if (coder.flush) {
      const kind = FLUSHES[checkFlush(options.flush ?? Z_NO_FLUSH, 'flush')];
      // To finish after a write would make the next one fail.
      this.#afterWrite = kind === 'finish' ? 'sync' : kind;
      this.#atEnd = FLUSHES[checkFlush(options.finishFlush ?? Z_FINISH, 'finishFlush')];
    }
    this.#forgetSignal = onAbort(signal, (reason) => this.destroy(failure(reason)));
  }

  close(callback?: (error?: Error | null) => void): void {
    const done = readCallback(callback, 'callback');
    if (done) finished(this, done);
    this.destroy();
  }

  /**
   * Node's own iterator destroys a stream after its last chunk. If the output has ended before the
   * input, that would abort a pipeline that is still writing the trailing bytes.
   */
  override [Symbol.asyncIterator](): ReturnType<Transform['iterator']> {
    const shouldDestroy = (): boolean => !(this.#hasTrailingData && this.readableEnded);
    return this.iterator({
      get destroyOnReturn() {
        return shouldDestroy();
      },
    });
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.#code(this.#take(chunk), (error) => {
      done(error);
      // Node 20.0 may hold the write's callback for the next `_read`, but none follows the end.
      if (this.#hasTrailingData) super._read(0);
    });
  }

  override _flush(done: TransformCallback): void {
    this.#code(this.#flushAs(this.#atEnd ?? 'finish', true), done);
  }

  override _read(size: number): void {
    this.#isWanted = true;
    this.#wake?.();
    super._read(size);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#forgetSignal?.();
    this.#release();
    this.#wake?.();
    done(error);
  }

  *#take(chunk: Buffer): Pausable<Uint8Array> {
    if (chunk.length === 0) return yield* this.#flushAs(FLUSHES[FLUSH_MARKS.indexOf(chunk)]);
    if (this.#hasTrailingData) return;
    if (this.#hasFinished) {
      throw new CodecError('INVALID_ARGUMENT', 'cannot write after a flush with Z_FINISH');
    }
    yield* this.#coder.push(chunk);
    if (this.#afterWrite) yield* this.#flushAs(this.#afterWrite);
    this.bytesWritten += chunk.length;
    if (this.#coder.dataEnd?.() === undefined) return;
    // A ZIP reader leaves the stream open, and waits for its end to learn where the entry stops.
    this.#hasTrailingData = true;
    yield* this.#flushAs('finish');
    this.push(null);
  }

  *#flushAs(kind: Flush, isLast = false): Pausable<Uint8Array> {
    if (this.#hasFinished || !kind) return;
    const coder = this.#coder;
    this.#hasFinished = isLast || kind === 'finish';
    yield* kind === 'finish' ? coder.finish() : (coder.flush?.(kind) ?? []);
    this.bytesWritten = coder.dataEnd?.() ?? this.bytesWritten;
    // Node destroys the stream only once it has been read, which may never happen.
    if (this.#hasFinished) this.#release();
  }

  #code(output: Pausable<Uint8Array>, done: TransformCallback): void {
    const fail = (error: unknown): void => {
      this.#release();
      done(failure(error));
    };
    let pause;
    try {
      pause = pump(output, this.#sink);
    } catch (error) {
      return fail(error);
    }
    if (!pause) return done();
    // Off the promise, so that what a listener throws is an uncaught exception, as in any stream.
    pause.then(
      () => process.nextTick(done),
      (error: unknown) => process.nextTick(fail, error),
    );
  }

  /** A Transform holds back only the next chunk, but one chunk may expand to gigabytes. */
  #emit({ buffer, byteOffset, length }: Uint8Array): Pause {
    let hasRoom = true;
    for (let at = 0; at < length && !this.destroyed; at += this.#chunkSize) {
      const size = Math.min(this.#chunkSize, length - at);
      this.#isWanted = false;
      hasRoom = this.push(Buffer.from(buffer, byteOffset + at, size));
    }
    // The listeners of that push may already have read or destroyed.
    if (hasRoom || this.#isWanted || this.destroyed) return undefined;
    return new Promise((resolve) => (this.#wake = resolve));
  }

  #release(): void {
    if (!this.#isReleased) this.#coder.close?.();
    this.#isReleased = true;
  }
}

/** Node takes a falsy reason for success. */
function failure(reason: unknown): Error {
  return (reason as Error) || new Error('the stream was stopped', { cause: reason });
}
