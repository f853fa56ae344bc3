/**
 * Drives a coder's output without a promise for each piece, which would cost a short stream more
 * than its coding does.
 */

/** Output, with a promise wherever the coder has to wait. It is resumed once that has settled. */
export type Pausable<Output> = Iterable<Output | Promise<void>>;

/** A promise if there is something to wait for, and nothing if the work is already done. */
export type Pause = Promise<void> | undefined;

/** Where a coder's output goes. */
export interface Sink<Output> {
  take(piece: Output): Pause;
  /** Once this is true, the coder is not resumed. */
  isStopped(): boolean;
}

/** Gives each piece to `sink`. It runs synchronously, and may throw, up to the first pause. */
export function pump<Output extends Uint8Array>(
  output: Pausable<Output>,
  sink: Sink<Output>,
): Pause {
  const pauses = pausesOf(output, sink);
  const first = pauses.next();
  return first.done ? undefined : waitThrough(first.value, pauses);
}

function* pausesOf<Output extends Uint8Array>(
  output: Pausable<Output>,
  sink: Sink<Output>,
): Generator<Promise<void>, void> {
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

/** The output of a coder that may be an async generator, with its waits as promises. */
export function toPausable<Output>(
  output: Pausable<Output> | AsyncIterable<Output>,
): Pausable<Output> {
  return Symbol.asyncIterator in output ? pausableOfAsync(output[Symbol.asyncIterator]()) : output;
}

function* pausableOfAsync<Output>(iterator: AsyncIterator<Output>): Pausable<Output> {
  let next: IteratorResult<Output> | undefined;
  try {
    for (;;) {
      yield iterator.next().then((result) => void (next = result));
      if (!next || next.done) return;
      yield next.value;
    }
  } finally {
    // The stream has already ended, so a failure in cleaning up has nowhere to go.
    if (!next?.done) iterator.return?.().catch(() => undefined);
  }
}
