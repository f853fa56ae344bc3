/** Turns an incremental coder into a `Transform` of node:stream. Only `/node` entries import this. */
/// <reference types="node" />
import { finished, Transform, type TransformCallback, type TransformOptions } from 'node:stream';
import { readCallback } from './checks.js';
import { pump, type Coder, type Output, type Pause, type Sink } from './coder.js';
import { CodecError } from './errors.js';
import { onAbort, readSignal, type SignalOptions } from './signal.js';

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

type Options = NodeStreamOptions & SignalOptions;

/** A `Transform` with members of node:zlib's streams. They are optional only so that any `Transform` has this type. */
export interface CodecTransform extends Transform {
  /** The bytes of input in the writes that have completed, without any that follow the end of the data. */
  readonly bytesWritten?: number;
  /** Destroys the stream, and calls `callback` once it has closed. */
  close?(callback?: (error?: Error | null) => void): void;
}

/** A size changes no byte of the output, so an invalid one is ignored. */
function readSize(size: number | undefined): number | undefined {
  return Number.isSafeInteger(size) && Number(size) >= 0 ? size : undefined;
}

function transformOptions(options: NodeStreamOptions): TransformOptions {
  const { readableObjectMode, defaultEncoding, allowHalfOpen, autoDestroy, emitClose } = options;
  if (!Buffer.isEncoding(defaultEncoding ?? 'utf8')) {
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
 */
export function toNodeStream(coder: Coder, options: Options = {}): CodecTransform {
  return new CoderStream(coder, options);
}

/** A class, because generator functions made anew for each stream would slow a short one by half. */
class CoderStream extends Transform {
  bytesWritten = 0;
  readonly #coder: Coder;
  readonly #chunkSize: number;
  readonly #forgetSignal: (() => void) | undefined;
  readonly #sink: Sink = {
    take: (piece) => this.#emit(piece),
    isStopped: () => this.destroyed,
  };
  #hasTrailingData = false;
  #isReleased = false;
  #isWanted = false;
  #wake: (() => void) | undefined;

  constructor(coder: Coder, options: Options) {
    const signal = readSignal(options);
    super(transformOptions(options));
    this.#coder = coder;
    this.#chunkSize = readSize(options.chunkSize) || Infinity;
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
    this.#code(this.#hasTrailingData ? [] : this.#finish(), done);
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

  *#take(chunk: Buffer): Output {
    if (this.#hasTrailingData) return;
    yield* this.#coder.push(chunk);
    this.bytesWritten += chunk.length;
    if (this.#coder.dataEnd === undefined) return;
    // A ZIP reader leaves the stream open, and waits for its end to learn where the entry stops.
    this.#hasTrailingData = true;
    yield* this.#finish();
    this.push(null);
  }

  *#finish(): Output {
    yield* this.#coder.finish();
    this.bytesWritten = this.#coder.dataEnd ?? this.bytesWritten;
    // Node destroys the stream only once it has been read, which may never happen.
    this.#release();
  }

  #code(output: Output, done: TransformCallback): void {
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
