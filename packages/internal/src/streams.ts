/** Turns an incremental coder into a WHATWG TransformStream, or runs it in one call. */
import { concatBytes } from './bytes.js';
import { asBytes, isBinary, type BytesInput, type BytesOrString } from './input.js';
import { checkOutputLength, streamLimit } from './limits.js';
import { pump, type Pause, type Sink, type Pausable } from './pump.js';
import { onAbort, readSignal, type SignalOptions } from './signal.js';
import { Utf8Chunks } from './utf8-chunks.js';

/** Options of every stream. */
export interface StreamOptions extends SignalOptions {
  /** The most bytes to produce before failing with `OUTPUT_LIMIT`. No limit by default. */
  maxOutputLength?: number;
}

/**
 * A coder that takes its input in pieces. Generators suit both methods: each output piece is asked
 * for only when the reader wants it. Pieces are handed over, so they must not be reused.
 */
export interface ChunkCoder<Input, Output> {
  push(chunk: Input): Iterable<Output>;
  finish(): Iterable<Output>;
}

/** After either kind, all input so far can be decoded. After `full`, later output does not refer to it. */
export type FlushKind = 'sync' | 'full';

/** A {@link ChunkCoder} that may wait, as for workers. */
export interface AsyncChunkCoder<Input, Output> {
  push(chunk: Input): Pausable<Output>;
  finish(): Pausable<Output>;
  /** Gives the output of all input so far, in a format that can. */
  flush?(kind: FlushKind): Pausable<Output>;
  /** Called once, when the stream ends, fails or is cancelled. */
  close?(): void;
}

/** How much unread output a closing stream may make, to learn whether its input was whole. */
const CLOSING_LEAD = 2 ** 24;

/**
 * Wraps `coder` in a stream that holds a copy of one input chunk and one output piece at a time.
 * Bytes of any form reach the coder as a `Uint8Array`, and other chunks as they are.
 * A failure reaches the writer at once, and the reader after the output that came before it.
 */
export function toTransformStream<Input, Output extends Uint8Array>(
  coder: AsyncChunkCoder<never, Output>,
  options: StreamOptions = {},
): TransformStream<Input, Output> {
  const limit = streamLimit(options);
  const signal = readSignal(options);
  const unread: Output[] = [];
  const waiting: (() => void)[] = [];
  let produced = 0;
  let delivered = 0;
  let lead = 0;
  let isCoding = false;
  let hasReader = false;
  let ending: { failed: boolean; reason?: unknown } | undefined;
  let inlet: TransformStreamDefaultController | undefined;
  let outlet: ReadableStreamDefaultController<Output> | undefined;
  let forgetSignal: (() => void) | undefined = undefined;

  const isFull = (): boolean => produced - delivered > lead;

  /** Runs `action` once `condition` holds or the stream has ended, and at once if it can. */
  function when(condition: () => boolean, action?: () => Pause): Pause {
    return ending || condition() ? action?.() : later(condition, action);
  }

  async function later(condition: () => boolean, action?: () => Pause): Promise<void> {
    while (!ending && !condition()) await new Promise<void>((wake) => waiting.push(wake));
    return action?.();
  }

  function announceChange(): void {
    for (const wake of waiting.splice(0)) wake();
    if (!ending || unread.length > 0) return;
    if (ending.failed) outlet?.error(ending.reason);
    else outlet?.close();
    outlet = undefined;
    forgetSignal?.();
  }

  function end(failed: boolean, reason?: unknown): void {
    if (!ending) {
      ending = { failed, reason };
      coder.close?.();
      if (failed) inlet?.error(reason);
    }
    announceChange();
  }

  /** Ends the stream without the output that is still unread. */
  function abort(reason: unknown): void {
    unread.length = 0;
    outlet?.error(reason);
    outlet = undefined;
    end(true, reason);
  }

  const sink: Sink<Output> = {
    take(piece) {
      checkOutputLength((produced += piece.length), limit);
      unread.push(piece);
      announceChange();
      return when(() => !isFull());
    },
    isStopped: () => ending !== undefined,
  };

  /** Runs one call of the coder, no faster than its output is read. */
  function code(call: () => Pausable<Output>, isLast = false): undefined {
    if (ending) return;
    const succeed = (): void => {
      isCoding = false;
      if (isLast) end(false);
      else announceChange();
    };
    const fail = (error: unknown): void => end(true, error);
    isCoding = true;
    try {
      const pause = pump(call(), sink);
      if (pause) pause.then(succeed, fail);
      else succeed();
    } catch (error) {
      fail(error);
    }
  }

  const isIdle = (): boolean => !isCoding;

  function throwIfFailed(): undefined {
    if (ending?.failed) throw ending.reason;
  }

  // A native transform() cannot pause within a chunk, so a tiny chunk that expands to gigabytes
  // would be queued whole. This one only takes the input, and has a readable side of our own.
  const stream = new TransformStream<Input, Output>(
    {
      start: (controller) => void (inlet = controller),
      transform(chunk): Pause {
        // A writer may reuse its array once the write has settled, before the coder is done.
        let own: unknown = chunk;
        try {
          if (isBinary(chunk)) own = concatBytes([asBytes(chunk, 'a chunk')]);
        } catch (error) {
          end(true, error);
        }
        return when(isIdle, () => {
          code(() => coder.push(own as never));
          // So that the write of bad input is what fails, unless its output waits for a reader.
          return when(() => !isCoding || isFull(), throwIfFailed);
        });
      },
      flush(): Pause {
        lead = CLOSING_LEAD;
        announceChange();
        void when(isIdle, () => code(() => coder.finish(), true));
        // A caller who reads only after closing must not wait for ever.
        return when(() => isFull() && !hasReader, throwIfFailed);
      },
    },
    undefined,
    { highWaterMark: 1 },
  );
  // The native readable side tells of a writer's abort.
  stream.readable.getReader().closed.catch((reason: unknown) => ending ?? abort(reason));

  function deliver(): undefined {
    const piece = unread.shift();
    if (!piece) return;
    delivered += piece.length;
    outlet?.enqueue(piece);
    announceChange();
  }

  const readable = new ReadableStream<Output>(
    {
      start: (controller) => void (outlet = controller),
      pull(): Pause {
        hasReader = true;
        return when(() => unread.length > 0, deliver);
      },
      cancel: abort,
    },
    // An error discards what is queued, so pieces wait in `unread`.
    { highWaterMark: 0 },
  );
  forgetSignal = onAbort(signal, abort);
  return Object.defineProperty(stream, 'readable', { value: readable });
}

/** A stream from bytes to bytes. */
export type DecodingStream = TransformStream<BytesInput, Uint8Array<ArrayBuffer>>;

/** A stream to bytes, from bytes or from strings, which it reads as UTF-8. */
export type EncodingStream = TransformStream<BytesOrString, Uint8Array<ArrayBuffer>>;

type ByteCoder = AsyncChunkCoder<Uint8Array, Uint8Array<ArrayBuffer>>;

/** Wraps a decoder of bytes. */
export function decodingStream(coder: ByteCoder, options?: StreamOptions): DecodingStream {
  const push = (chunk: unknown): ReturnType<ByteCoder['push']> =>
    coder.push(asBytes(chunk, 'a chunk'));
  return toTransformStream(
    { push, finish: () => coder.finish(), close: () => coder.close?.() },
    options,
  );
}

/** Wraps an encoder of bytes. Strings give the UTF-8 of their whole, wherever they are cut. */
export function encodingStream(coder: ByteCoder, options?: StreamOptions): EncodingStream {
  const text = new Utf8Chunks();
  const push = (chunk: unknown): ReturnType<ByteCoder['push']> => coder.push(text.read(chunk));
  const finish = (): ReturnType<ByteCoder['finish']> => finishWith(coder, text.end());
  return toTransformStream({ push, finish, close: () => coder.close?.() }, options);
}

function* finishWith(coder: ByteCoder, rest: Uint8Array): Pausable<Uint8Array<ArrayBuffer>> {
  if (rest.length > 0) yield* coder.push(rest);
  yield* coder.finish();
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
