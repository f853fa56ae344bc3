/**
 * Drives a coder's output without a promise for each piece, which would cost a short stream more
 * than its coding does.
 */

/** Output, with a promise wherever the coder has to wait. It is resumed once that has settled. */
export type Steps<Output> = Iterable<Output | Promise<void>>;

/** A promise if there is something to wait for, and nothing if the work is already done. */
export type Pause = Promise<void> | undefined;

/** Where a coder's output goes. */
export interface Sink<Output> {
  take(piece: Output): Pause;
  /** Once this is true, the coder is not resumed. */
  isStopped(): boolean;
}

/** Gives each piece to `sink`. It runs synchronously, and may throw, up to the first pause. */
export function pump<Output extends Uint8Array>(steps: Steps<Output>, sink: Sink<Output>): Pause {
  const pauses = pausesOf(steps, sink);
  const first = pauses.next();
  return first.done ? undefined : waitThrough(first.value, pauses);
}

function* pausesOf<Output extends Uint8Array>(
  steps: Steps<Output>,
  sink: Sink<Output>,
): Generator<Promise<void>, void> {
  for (const step of steps) {
    const pause = ArrayBuffer.isView(step) ? !sink.isStopped() && sink.take(step) : step;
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

/** The output of a coder that may be an async generator, as steps. */
export function toSteps<Output>(output: Steps<Output> | AsyncIterable<Output>): Steps<Output> {
  return Symbol.asyncIterator in output ? stepsOfAsync(output[Symbol.asyncIterator]()) : output;
}

function* stepsOfAsync<Output>(iterator: AsyncIterator<Output>): Steps<Output> {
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
