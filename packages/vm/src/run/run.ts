/** Runs a program: in one call, chunk by chunk, or as a stream. */
import {
  asStringOrBytes,
  commandLimit,
  concatBytes,
  onAbort,
  outputLimit,
  readSignal,
  type BytesOrString,
  type SignalOptions,
} from '@dopql/internal';
import { commandsOf, validate } from '../source/commands.js';
import { execute } from './execution.js';
import { DEFAULT_MAX_OUTPUT_LENGTH, stepLimit, type RunOptions } from '../limits.js';
import { segmentsOf } from '../source/segments.js';
import { State } from './state.js';
import { WINDOW_LENGTH } from '../source/windows.js';

/** Runs a program to its end, and returns what it printed. */
export function run(source: BytesOrString, options: RunOptions = {}): Uint8Array<ArrayBuffer> {
  const chunks = [];
  for (const chunk of start(source, options, DEFAULT_MAX_OUTPUT_LENGTH)) {
    if (chunk.length > 0) chunks.push(chunk);
  }
  return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
}

/**
 * Runs a program as its output is asked for, with no output limit by default. Each chunk takes some
 * milliseconds at most, and **is empty** if nothing was printed in that time, so that the caller
 * can handle events or stop. A bad source throws at once; a limit throws after the output before it.
 * A source given as bytes must not be changed until the run is over.
 */
export function runChunks(
  source: BytesOrString,
  options: RunOptions = {},
): IterableIterator<Uint8Array<ArrayBuffer>> {
  return start(source, options, Infinity);
}

/** How long a stream computes before it lets timers, I/O and `cancel` have their turn. */
const BUSY_MILLISECONDS = 20;

/** {@link runChunks} as a stream with no empty chunks, which keeps the event loop turning. */
export function runStream(
  source: BytesOrString,
  options: RunOptions & SignalOptions = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const signal = readSignal(options);
  const chunks = runChunks(source, options);
  let ended = false;
  let forgetSignal: (() => void) | undefined;
  let lastRest = Date.now();
  const end = (): void => {
    ended = true;
    forgetSignal?.();
  };
  return new ReadableStream(
    {
      start(controller): void {
        forgetSignal = onAbort(signal, (reason) => {
          controller.error(reason);
          end();
        });
      },
      async pull(controller): Promise<void> {
        for (;;) {
          if (Math.abs(Date.now() - lastRest) >= BUSY_MILLISECONDS) {
            await new Promise((resolve) => setTimeout(resolve));
            lastRest = Date.now();
          }
          if (ended) return;
          let chunk;
          try {
            chunk = chunks.next().value;
          } finally {
            if (!chunk) end();
          }
          if (!chunk) return controller.close();
          if (chunk.length > 0) return controller.enqueue(chunk);
        }
      },
      cancel: end,
    },
    // An error discards what is queued, so nothing is computed ahead of the reader.
    { highWaterMark: 0 },
  );
}

function start(
  input: BytesOrString,
  options: RunOptions,
  defaultOutputLimit: number,
): IterableIterator<Uint8Array<ArrayBuffer>> {
  const source = asStringOrBytes(input, 'the source');
  const maxOutputLength = outputLimit(options, defaultOutputLimit);
  const maxCommands = commandLimit(options);
  if (source.length > WINDOW_LENGTH) {
    const maxSteps = stepLimit(options, validate(source, { maxCommands }));
    return execute(segmentsOf(source), new State(maxSteps), maxOutputLength);
  }
  const code = commandsOf(source, { maxCommands, nulTerminated: true });
  const maxSteps = stepLimit(options, code.length - 1);
  return execute([code].values(), new State(maxSteps), maxOutputLength);
}
