/** Runs a program: in one call, chunk by chunk, or as a stream. */
import {
  checkCall,
  checkCommandCount,
  CodecError,
  commandLimit,
  gatherBytes,
  isPieces,
  onAbort,
  outputLimit,
  phrasesOf,
  readCallback,
  readSignal,
  type BytesOrString,
  type Pieces,
  type SignalOptions,
} from '@dopql/internal';
import { commandsOf, validate } from '../source/commands.js';
import { execute } from './execution.js';
import { DEFAULT_MAX_OUTPUT_LENGTH, stepLimit, type RunOptions } from '../limits.js';
import { segmentsOf } from '../source/segments.js';
import { asSource } from '../source/source.js';
import { executePhrases } from './phrases.js';
import { State } from './state.js';
import { WINDOW_LENGTH } from '../source/windows.js';

/** The option that {@link run} has beside its limits. */
export interface RunProgressOptions {
  /**
   * Called many times a second while the program runs, with the commands executed and the bytes
   * printed so far. Throw from it to stop the run, for example at a deadline.
   */
  onProgress?: (progress: { steps: number; bytesWritten: number }) => void;
}

/**
 * Runs a program to its end, and returns what it printed. A program in pieces is validated while it
 * runs, with the same result as if it had been validated first.
 *
 * @example
 * ```js
 * import { run } from '@dopql/vm';
 *
 * console.log(run('iii o i o', { maxSteps: 1000 }).join(' ')); // => 3 4
 * ```
 */
export function run(
  source: BytesOrString | Pieces,
  options: RunOptions & RunProgressOptions = {},
): Uint8Array<ArrayBuffer> {
  const { chunks, state, checkLoops } = start(source, options, DEFAULT_MAX_OUTPUT_LENGTH);
  const onProgress = readCallback(options.onProgress, 'onProgress');
  state.reportProgress = (): void => {
    onProgress?.({ steps: state.steps, bytesWritten: state.printed });
    checkCall(options);
  };
  try {
    return gatherBytes(chunks);
  } catch (error) {
    // A loop that does not match, further on, goes before a limit.
    if (error instanceof CodecError && error.option) checkLoops();
    throw error;
  }
}

/**
 * Runs a program lazily while you iterate its output, with no output limit by default. Each chunk
 * takes some milliseconds at most, and **is empty** if nothing was printed in that time, so that
 * the caller can handle events or stop. A bad source throws at once; a limit throws after the
 * output before it. A source given as bytes must not be changed until the run is over.
 */
export function runChunks(
  source: BytesOrString | Pieces,
  options: RunOptions = {},
): IterableIterator<Uint8Array<ArrayBuffer>> {
  const { chunks, checkLoops } = start(source, options, Infinity);
  checkLoops();
  return copies(chunks, options);
}

/** How long a stream computes before it lets timers, I/O and `cancel` have their turn. */
const BUSY_MILLISECONDS = 20;

/** {@link runChunks} as a stream with no empty chunks, which yields to the event loop. */
export function runStream(
  source: BytesOrString | Pieces,
  options: RunOptions & SignalOptions = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const signal = readSignal(options);
  // An abort reaches the reader, and is not thrown here.
  const { maxCommands, maxSteps, maxOutputLength } = options;
  const chunks = runChunks(source, { maxCommands, maxSteps, maxOutputLength });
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

function* copies(
  chunks: Iterable<Uint8Array>,
  options: RunOptions,
): Generator<Uint8Array<ArrayBuffer>, void, undefined> {
  for (const chunk of chunks) {
    yield chunk.slice();
    checkCall(options);
  }
}

/** A longer run may never come to an unmatched loop, and makes a second reading cheap beside it. */
const UNCHECKED_STEPS_A_COMMAND = 100;

interface Started {
  /** Each is overwritten by the next. */
  chunks: Iterable<Uint8Array>;
  state: State;
  /** Throws unless the loops match. Only pieces can still be unchecked. */
  checkLoops(): void;
}

function start(input: unknown, options: RunOptions, defaultOutputLimit: number): Started {
  const source = asSource(input);
  const maxOutputLength = outputLimit(options, defaultOutputLimit);
  const maxCommands = commandLimit(options);
  let count: number | undefined;
  const checkLoops = (): number => (count ??= validate(source, { maxCommands }));
  let code: Uint8Array | undefined;
  const phrases = isPieces(source) && phrasesOf(source);
  if (!phrases && source.length <= WINDOW_LENGTH) {
    code = commandsOf(source, { maxCommands, nulTerminated: true });
    count = code.length - 1;
  }
  const commands = isPieces(source) ? source.length : checkLoops();
  checkCommandCount(commands, maxCommands);
  const state = new State(stepLimit(options, commands), maxOutputLength);
  const segments = code ? [{ code, start: () => 0 }].values() : segmentsOf(source, checkLoops);
  const output = phrases
    ? executePhrases(source, phrases, state, checkLoops)
    : execute(source, segments, state);
  return { chunks: checkingLate(output, state, commands, checkLoops), state, checkLoops };
}

function* checkingLate(
  chunks: Iterable<Uint8Array>,
  state: State,
  commands: number,
  checkLoops: () => void,
): Generator<Uint8Array, void, undefined> {
  for (const chunk of chunks) {
    if (state.steps > UNCHECKED_STEPS_A_COMMAND * commands) checkLoops();
    yield chunk;
  }
}
