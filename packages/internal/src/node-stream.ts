/** Turns an incremental coder into a `Transform` of node:stream. Only `/node` entries import this. */
/// <reference types="node" />
import { Transform, type TransformCallback } from 'node:stream';
import { checkOutputLength, outputLimit } from './limits.js';
import { onAbort, readSignal } from './signal.js';
import type { AsyncChunkCoder, StreamOptions } from './streams.js';

type Coder = AsyncChunkCoder<Uint8Array, Uint8Array>;

/**
 * Wraps `coder` in a stream that emits Buffers. Node turns strings into bytes, by their encoding.
 * A write is done once the coder is done with it, so the chunk needs no copy.
 */
export function toNodeStream(coder: Coder, options: StreamOptions = {}): Transform {
  const limit = outputLimit(options, Infinity);
  const signal = readSignal(options);
  let produced = 0;
  let wake: (() => void) | undefined;
  let forgetSignal: (() => void) | undefined = undefined;

  /** A Transform holds back only the next chunk, but one chunk may expand to gigabytes. */
  async function emit(call: () => ReturnType<Coder['push']>): Promise<void> {
    for await (const piece of call()) {
      if (stream.destroyed) return;
      if (piece.length === 0) continue;
      checkOutputLength((produced += piece.length), limit);
      // Made before the push, whose listeners may already read or destroy.
      const wanted = new Promise<void>((resolve) => (wake = resolve));
      if (!stream.push(Buffer.from(piece.buffer, piece.byteOffset, piece.length))) await wanted;
      if (stream.destroyed) return;
    }
  }

  function code(call: () => ReturnType<Coder['push']>, done: TransformCallback): void {
    // Off the promise, so that what a listener throws is an uncaught exception, as in any stream.
    emit(call).then(
      () => process.nextTick(done),
      (error: unknown) => process.nextTick(done, failure(error)),
    );
  }

  const stream = new Transform({
    transform: (chunk: Buffer, _encoding, done) => code(() => coder.push(chunk), done),
    flush: (done) => code(() => coder.finish(), done),
    read(size): void {
      wake?.();
      Transform.prototype._read.call(this, size);
    },
    destroy(error, done): void {
      forgetSignal?.();
      coder.close?.();
      wake?.();
      done(error);
    },
  });
  forgetSignal = onAbort(signal, (reason) => stream.destroy(failure(reason)));
  return stream;
}

/** Node takes a falsy reason for success. */
function failure(reason: unknown): Error {
  return (reason as Error) || new Error('the stream was stopped', { cause: reason });
}
