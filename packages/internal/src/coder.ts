/**
 * What every streaming codec implements, and the loop that drives it. Output needs no promise for
 * each piece, which would cost a short stream more than its coding does.
 */
export type Bytes = Uint8Array<ArrayBuffer>;

/**
 * A coder's output, best from a generator: each piece is asked for only when the reader wants it.
 * Pieces are handed over, so they must be fresh. A coder that has to wait yields a promise.
 */
export type Output = Iterable<Bytes | Promise<void>>;

/** An encoder or a decoder that takes its input in chunks. */
export interface Coder<Input = Uint8Array> {
  push(chunk: Input): Output;
  finish(): Output;
  /** Called once, when the run ends, fails or is cancelled. The coder is not resumed afterwards. */
  close?(): void;
  /** For `onProgress`: the bytes of input whose output has been given, or is being given. */
  readonly bytesRead?: number;
  /** Where a decoder's data ends in its input, once it has met other bytes after that data. */
  readonly dataEnd?: number;
}

/** A promise if there is something to wait for, and nothing if the work is already done. */
export type Pause = Promise<void> | undefined;

/** Where a coder's output goes. */
export interface Sink {
  take(piece: Bytes): Pause;
  /** Once this is true, the coder is not resumed. */
  isStopped(): boolean;
}

/** Gives each piece to `sink`. It runs synchronously, and may throw, up to the first pause. */
export function pump(output: Output, sink: Sink): Pause {
  const pauses = pausesOf(output, sink);
  const first = pauses.next();
  return first.done ? undefined : waitThrough(first.value, pauses);
}

function* pausesOf(output: Output, sink: Sink): Generator<Promise<void>, void> {
  for (const item of output) {
    const pause = ArrayBuffer.isView(item) ? !sink.isStopped() && sink.take(item) : item;
    if (pause) yield pause;
    if (sink.isStopped()) return;
  }
}

async function waitThrough(
  first: Promise<void>,
  rest: Generator<Promise<void>, void>,
): Promise<void> {
  try {
    await first;
    for (const pause of rest) await pause;
  } finally {
    rest.return();
  }
}
