/** What the streams and the asynchronous calls share: workers, aborting, progress and taking turns. */
import {
  checkBytes,
  checkInteger,
  checkOptions,
  concatBytes,
  toTransformStream,
  wrongType,
  type Kernel,
} from '@dopql/internal';
import { readCallback } from './callback.js';
import type { JobExports } from './job.js';
import { Pool } from './pool.js';
import { nextTurn } from './threads.js';

const MAX_WORKERS = 1024;
/** The calling thread lets other work in after this long, as soon as its block is done. */
const TURN_MILLISECONDS = 10;

/** How far a stream or an asynchronous call has come. */
export interface Progress {
  /** The bytes of input whose output is done. */
  bytesRead: number;
  /** The bytes of output so far. */
  bytesWritten: number;
}

/** Options of the streams and of the asynchronous calls. */
export interface TaskOptions {
  /** How many threads code blocks; 1 means the calling thread. Default 1 in streams, else the machine's cores. */
  workers?: number;
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Called for each piece of output, and at the end. */
  onProgress?: (progress: Progress) => void;
}

export type Pieces = AsyncIterable<Uint8Array<ArrayBuffer>>;

/** One direction's work. Its pieces are fresh arrays. */
export interface Coder {
  /** The bytes of input whose output has been given, or is being given. */
  readonly bytesRead: number;
  push(chunk: Uint8Array): Pieces;
  finish(): Pieces;
}

/** One stream or call. Its pool is closed however it ends. */
export class Task {
  readonly pool: Pool;
  private readonly signal: AbortSignal | undefined;
  private readonly onProgress: TaskOptions['onProgress'];
  private bytesWritten = 0;
  private turnStart = performance.now();

  constructor(kernel: Kernel<JobExports>, options: TaskOptions, defaultWorkers: () => number) {
    checkOptions(options);
    const { workers = Math.min(defaultWorkers(), MAX_WORKERS), signal } = options;
    this.pool = new Pool(kernel, checkInteger(workers, 'workers', 1, MAX_WORKERS));
    this.onProgress = readCallback(options.onProgress, 'onProgress');
    if (signal !== undefined && !(signal instanceof AbortSignal))
      throw wrongType('signal', 'an AbortSignal', signal);
    this.signal = signal;
  }

  /** Runs `coder` as a stream. */
  stream(coder: Coder): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
    const stream = toTransformStream<Uint8Array, Uint8Array<ArrayBuffer>>({
      push: (chunk) => {
        checkBytes(chunk, 'a chunk');
        return this.watch(coder, coder.push(chunk));
      },
      finish: () => this.finish(coder),
      close: this.open(),
    });
    return this.signal ? abortable(stream, this.signal) : stream;
  }

  /** Runs `coder` to its end, after a last `chunk` if there is one, and joins the output. */
  async collect(coder: Coder, chunk?: Uint8Array): Promise<Uint8Array<ArrayBuffer>> {
    const close = this.open();
    const pieces = [];
    try {
      if (chunk) for await (const piece of this.watch(coder, coder.push(chunk))) pieces.push(piece);
      for await (const piece of this.finish(coder)) pieces.push(piece);
    } finally {
      close();
    }
    return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
  }

  /** Starts to heed the signal. Returns the function that ends the task. */
  private open(): () => void {
    const close = (): void => {
      this.signal?.removeEventListener('abort', close);
      this.pool.close(this.signal?.reason);
    };
    this.signal?.addEventListener('abort', close);
    return close;
  }

  private async *finish(coder: Coder): Pieces {
    yield* this.watch(coder, coder.finish());
    this.onProgress?.({ bytesRead: coder.bytesRead, bytesWritten: this.bytesWritten });
  }

  private async *watch(coder: Coder, pieces: Pieces): Pieces {
    this.signal?.throwIfAborted();
    for await (const piece of pieces) {
      this.bytesWritten += piece.length;
      this.onProgress?.({ bytesRead: coder.bytesRead, bytesWritten: this.bytesWritten });
      yield piece;
      if (performance.now() - this.turnStart > TURN_MILLISECONDS) {
        await nextTurn();
        this.turnStart = performance.now();
      }
      this.signal?.throwIfAborted();
    }
  }
}

/** Makes both sides of `stream` fail when `signal` aborts, whether it waits for input or for a reader. */
function abortable<Input, Output>(
  stream: TransformStream<Input, Output>,
  signal: AbortSignal,
): TransformStream<Input, Output> {
  let fail!: () => void;
  const outlet = new TransformStream({
    start(controller): void {
      fail = () => controller.error(signal.reason);
    },
  });
  // An aborted pipe first waits for its last piece to be read. Failing the outlet ends that wait.
  signal.addEventListener('abort', fail);
  const forget = (): void => signal.removeEventListener('abort', fail);
  stream.readable.pipeTo(outlet.writable, { signal }).then(forget, forget);
  return Object.defineProperty(outlet, 'writable', { value: stream.writable });
}
