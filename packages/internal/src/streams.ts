/** Turns an incremental coder into a WHATWG TransformStream. */
import { concatBytes } from './bytes.js';
import { pump, type Bytes, type Coder, type Output, type Pause, type Sink } from './coder.js';
import { asBytes, isBinary, type BytesInput, type BytesOrString } from './input.js';
import { checkOutputLength, streamLimit } from './limits.js';
import { onAbort, readSignal, type SignalOptions } from './signal.js';
import { Utf8Chunks } from './utf8-chunks.js';

/** Options of every stream. */
export interface StreamOptions extends SignalOptions {
  /** The most bytes to produce before failing with `OUTPUT_LIMIT`. No limit by default. */
  maxOutputLength?: number;
}

/** How much unread output a closing stream may make, to learn whether its input was whole. */
const CLOSING_LEAD = 2 ** 24;

/**
 * Wraps `coder` in a stream that holds a copy of one input chunk and one output piece at a time.
 * Bytes of any form reach the coder as a `Uint8Array`, and other chunks as they are.
 * A failure reaches the writer at once, and the reader after the output that came before it.
 */
export function toTransformStream<Input>(
  coder: Coder<never>,
  options: StreamOptions = {},
): TransformStream<Input, Uint8Array<ArrayBuffer>> {
  const limit = streamLimit(options);
  const signal = readSignal(options);
  const unread: Bytes[] = [];
  const waiting: (() => void)[] = [];
  let produced = 0;
  let delivered = 0;
  let lead = 0;
  let isCoding = false;
  let hasReader = false;
  let ending: { failed: boolean; reason?: unknown } | undefined;
  let inlet: TransformStreamDefaultController | undefined;
  let outlet: ReadableStreamDefaultController<Bytes> | undefined;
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

  const sink: Sink = {
    take(piece) {
      checkOutputLength((produced += piece.length), limit);
      unread.push(piece);
      announceChange();
      return when(() => !isFull());
    },
    isStopped: () => ending !== undefined,
  };

  /** Runs one call of the coder, no faster than its output is read. */
  function code(call: () => Output, isLast = false): undefined {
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
  const stream = new TransformStream<Input, Uint8Array<ArrayBuffer>>(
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

  const readable = new ReadableStream<Bytes>(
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

/** Wraps a decoder of bytes. */
export function decodingStream(coder: Coder, options?: StreamOptions): DecodingStream {
  const push = (chunk: unknown): Output => coder.push(asBytes(chunk, 'a chunk'));
  return toTransformStream(
    { push, finish: () => coder.finish(), close: () => coder.close?.() },
    options,
  );
}

/** Wraps an encoder of bytes. Strings give the UTF-8 of their whole, wherever they are cut. */
export function encodingStream(coder: Coder, options?: StreamOptions): EncodingStream {
  const text = new Utf8Chunks();
  const push = (chunk: unknown): Output => coder.push(text.read(chunk));
  const finish = (): Output => finishWith(coder, text.end());
  return toTransformStream({ push, finish, close: () => coder.close?.() }, options);
}

function* finishWith(coder: Coder, rest: Uint8Array): Output {
  if (rest.length > 0) yield* coder.push(rest);
  yield* coder.finish();
}
