/** Turns an incremental coder into a `Transform` of node:stream. Only `/node` entries import this. */
/// <reference types="node" />
import { Transform, type TransformCallback } from 'node:stream';
import { checkInteger, readCallback } from './checks.js';
import { CodecError } from './errors.js';
import { checkOutputLength, streamLimit } from './limits.js';
import { pump, type Pause, type Sink, type Pausable } from './pump.js';
import { onAbort, readSignal } from './signal.js';
import type { AsyncChunkCoder, FlushKind, StreamOptions } from './streams.js';

type Coder = AsyncChunkCoder<Uint8Array, Uint8Array>;

/** A `Transform` with the `flush` method of node:zlib's streams. */
export interface FlushableTransform extends Transform {
  /**
   * Emits the output of everything written so far, and then calls `callback`. `kind` is one of
   * node:zlib's constants. The default is `Z_FULL_FLUSH`, as there; `Z_SYNC_FLUSH` compresses better.
   */
  flush(kind?: number, callback?: () => void): void;
  flush(callback?: () => void): void;
}

/** What each of zlib's constants does, from `Z_NO_FLUSH` to `Z_BLOCK`. */
const FLUSHES = [undefined, 'sync', 'sync', 'full', 'finish', 'sync'] as const;
const Z_FULL_FLUSH = 3;
/** An empty chunk for each constant. Writing it puts the flush in order among the writes. */
const FLUSH_MARKS: Buffer[] = /* @__PURE__ */ FLUSHES.map(() => Buffer.alloc(0));

function flush(this: Transform, kind?: number | (() => void), callback?: () => void): void {
  if (typeof kind === 'function') [kind, callback] = [undefined, kind];
  const mark = FLUSH_MARKS[checkInteger(kind ?? Z_FULL_FLUSH, 'kind', 0, FLUSHES.length - 1)];
  const done = readCallback(callback, 'callback');
  if (!this.writableEnded) this.write(mark, done);
  else if (done && (this.writableFinished || this.destroyed)) process.nextTick(done);
  else if (done) this.once('end', done);
}

/**
 * Wraps `coder` in a stream that emits Buffers. Node turns strings into bytes, by their encoding.
 * A write is done once the coder is done with it, so the chunk needs no copy.
 * The stream is a {@link FlushableTransform} if the coder has `flush`.
 */
export function toNodeStream(coder: Coder, options: StreamOptions = {}): Transform {
  const limit = streamLimit(options);
  const signal = readSignal(options);
  let produced = 0;
  let hasFinished = false;
  let isClosed = false;
  let isWanted = false;
  let wake: (() => void) | undefined;
  let forgetSignal: (() => void) | undefined = undefined;

  /** A Transform holds back only the next chunk, but one chunk may expand to gigabytes. */
  const sink: Sink<Uint8Array> = {
    take(piece): Pause {
      if (piece.length === 0) return undefined;
      checkOutputLength((produced += piece.length), limit);
      isWanted = false;
      const hasRoom = stream.push(Buffer.from(piece.buffer, piece.byteOffset, piece.length));
      // The listeners of that push may already have read or destroyed.
      if (hasRoom || isWanted || stream.destroyed) return undefined;
      return new Promise((resolve) => (wake = resolve));
    },
    isStopped: () => stream.destroyed,
  };

  function code(call: () => Pausable<Uint8Array>, done: TransformCallback): void {
    let pause;
    try {
      pause = pump(call(), sink);
    } catch (error) {
      return done(failure(error));
    }
    if (!pause) return done();
    // Off the promise, so that what a listener throws is an uncaught exception, as in any stream.
    pause.then(
      () => process.nextTick(done),
      (error: unknown) => process.nextTick(done, failure(error)),
    );
  }

  function close(): void {
    if (!isClosed) coder.close?.();
    isClosed = true;
  }

  function finish(): Pausable<Uint8Array> {
    if (hasFinished) return [];
    hasFinished = true;
    // Node destroys the stream only once it has been read, which may never happen.
    return followedBy(coder.finish(), close);
  }

  function take(chunk: Buffer): Pausable<Uint8Array> {
    const mark = chunk.length === 0 ? FLUSH_MARKS.indexOf(chunk) : -1;
    if (hasFinished && chunk.length > 0) {
      throw new CodecError('INVALID_ARGUMENT', 'cannot write after a flush with Z_FINISH');
    }
    if (hasFinished) return [];
    if (mark < 0) return coder.push(chunk);
    const kind: FlushKind | 'finish' | undefined = FLUSHES[mark];
    return kind === 'finish' ? finish() : ((kind && coder.flush?.(kind)) ?? []);
  }

  const stream = new Transform({
    transform: (chunk: Buffer, _encoding, done) => code(() => take(chunk), done),
    flush: (done) => code(finish, done),
    read(size): void {
      isWanted = true;
      wake?.();
      Transform.prototype._read.call(this, size);
    },
    destroy(error, done): void {
      forgetSignal?.();
      close();
      wake?.();
      done(error);
    },
  });
  forgetSignal = onAbort(signal, (reason) => stream.destroy(failure(reason)));
  return coder.flush ? Object.assign(stream, { flush }) : stream;
}

function* followedBy(output: Pausable<Uint8Array>, action: () => void): Pausable<Uint8Array> {
  yield* output;
  action();
}

/** Node takes a falsy reason for success. */
function failure(reason: unknown): Error {
  return (reason as Error) || new Error('the stream was stopped', { cause: reason });
}
