/** Turns an incremental coder into a WHATWG TransformStream, or runs it in one call. */
import { concatBytes } from './bytes.js';
import { isBytes } from './checks.js';
import { checkOutputLength } from './limits.js';

/**
 * A coder that takes its input in pieces. Generators suit both methods: each output piece is asked
 * for only when the reader wants it. Pieces are handed over, so they must not be reused.
 */
export interface ChunkCoder<Input, Output> {
  push(chunk: Input): Iterable<Output>;
  finish(): Iterable<Output>;
}

/** A {@link ChunkCoder} that may wait, as for workers. */
export interface AsyncChunkCoder<Input, Output> {
  push(chunk: Input): Iterable<Output> | AsyncIterable<Output>;
  finish(): Iterable<Output> | AsyncIterable<Output>;
  /** Called once, when the stream ends, fails or is cancelled. */
  close?(): void;
}

/** Wraps `coder` in a stream that holds a copy of one input chunk and one output piece at a time. */
export function toTransformStream<Input, Output>(
  coder: AsyncChunkCoder<Input, Output>,
): TransformStream<Input, Output> {
  const stream = new TransformStream<Input, Input>({
    // A writer may reuse its array once the write has settled, which is before the coder is done.
    transform: (chunk, controller) =>
      controller.enqueue(
        isBytes(chunk) && chunk.length > 0 ? (concatBytes([chunk]) as Input) : chunk,
      ),
  });
  const source = stream.readable.getReader();
  let closed = false;

  async function* produce(): AsyncGenerator<Output> {
    for (let next = await source.read(); !next.done; next = await source.read()) {
      yield* coder.push(next.value);
    }
    if (!closed) yield* coder.finish();
  }

  async function close(reason?: unknown): Promise<void> {
    if (closed) return;
    closed = true;
    coder.close?.();
    // This passes the reason on to the writer. It rejects only if the writer has already aborted.
    await source.cancel(reason).catch(() => undefined);
  }

  const pieces = produce();
  const readable = new ReadableStream<Output>({
    async pull(controller): Promise<void> {
      try {
        const next = await pieces.next();
        if (closed) return;
        if (!next.done) return controller.enqueue(next.value);
        controller.close();
        await close();
      } catch (error) {
        controller.error(error);
        await close(error);
      }
    },
    cancel: close,
  });
  // A native transform() cannot pause within a chunk, so a tiny chunk that expands to gigabytes
  // would be queued whole. A readable side that pulls keeps memory constant.
  return Object.defineProperty(stream as TransformStream, 'readable', { value: readable });
}

/** Runs `coder` over the whole of `input`, within `limit` bytes of output. */
export function codeAll<Input>(
  coder: ChunkCoder<Input, Uint8Array>,
  input: Input,
  limit = Infinity,
): Uint8Array<ArrayBuffer> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const keep = (output: Iterable<Uint8Array>): void => {
    for (const piece of output) {
      checkOutputLength((length += piece.length), limit);
      pieces.push(piece);
    }
  };
  keep(coder.push(input));
  keep(coder.finish());
  return concatBytes(pieces);
}
