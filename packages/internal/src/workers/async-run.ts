/** Runs a coder as a stream or to a promise, with what both need: aborting, progress and taking turns. */
import { concatBytes } from '../bytes.js';
import { checkInteger, checkOptions, readCallback, readFlag } from '../checks.js';
import { pump, type Bytes, type Coder, type Output } from '../coder.js';
import { onAbort, readSignal, throwIfAborted } from '../signal.js';
import type { Admission } from './admission.js';
import { nextTurn } from './platforms.js';

const MAX_WORKERS = 1024;
/** The calling thread lets other work in after this long, as soon as its block is done. */
const TURN_MILLISECONDS = 10;

/** How far a stream or an asynchronous call has come. */
export interface Progress {
  /** The number of input bytes that have been fully processed. */
  bytesRead: number;
  /** The bytes of output so far. */
  bytesWritten: number;
}

/** Options of the streams and of the asynchronous calls. */
export interface AsyncOptions {
  /**
   * The number of threads; 1 means the calling thread. The default is 1 in a stream, and otherwise
   * the number of cores.
   */
  workers?: number;
  /**
   * Makes the calling thread one of the `workers`. This is faster, but that thread cannot run other
   * tasks while it works on a block.
   */
  useCallingThread?: boolean;
  /** Stops the work, which then fails with the signal's reason. */
  signal?: AbortSignal;
  /** Called for each piece of output, and at the end. */
  onProgress?: (progress: Progress) => void;
}

/** The `workers` and `useCallingThread` in force. */
export function readThreads(options: AsyncOptions, fallback = 1): [count: number, helps: boolean] {
  checkOptions(options);
  const { workers = Math.min(fallback, MAX_WORKERS), useCallingThread } = options;
  return [
    checkInteger(workers, 'workers', 1, MAX_WORKERS),
    readFlag(useCallingThread, 'useCallingThread'),
  ];
}

/** Wraps a coder so that it follows {@link AsyncOptions}. Give it to a stream, or call `collect` or `drain`. */
export class AsyncRun implements Coder {
  private readonly signal: AbortSignal | undefined;
  private readonly onProgress: AsyncOptions['onProgress'];
  private admission: Admission | undefined;
  private bytesWritten = 0;
  private turnStart = Date.now();
  private isClosed = false;

  constructor(
    private readonly coder: Coder,
    options: AsyncOptions,
  ) {
    // A coder that needs no workers refuses the same values as one that does.
    readThreads(options);
    this.signal = readSignal(options);
    this.onProgress = readCallback(options.onProgress, 'onProgress');
  }

  get dataEnd(): number | undefined {
    return this.coder.dataEnd;
  }

  push(chunk: Uint8Array): Output {
    return this.watch(() => this.coder.push(chunk));
  }

  *finish(): Output {
    yield* this.watch(() => this.coder.finish());
    this.report();
  }

  close(): void {
    if (!this.isClosed) this.coder.close?.();
    this.isClosed = true;
    this.admission?.leave();
  }

  /** Once its `admission` is granted, codes `chunks` to their end, and joins the output. */
  async collect(chunks: Uint8Array[], admission?: Admission): Promise<Bytes> {
    this.admission = admission;
    const pieces: Bytes[] = [];
    await this.drain(chunks, (piece) => pieces.push(piece));
    return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
  }

  /** Like `collect`, but the output goes to `take`, or nowhere. */
  async drain(
    chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
    take?: (piece: Bytes) => void,
  ): Promise<void> {
    const forgetSignal = onAbort(this.signal, () => this.close());
    const sink = { take: (piece: Bytes) => void take?.(piece), isStopped: () => false };
    try {
      if (this.admission) await this.admission.granted;
      this.turnStart = Date.now();
      for await (const chunk of chunks) await pump(this.push(chunk), sink);
      await pump(this.finish(), sink);
    } catch (error) {
      // A coder that was closed by one of its own callbacks may fail for that.
      throwIfAborted(this.signal);
      throw error;
    } finally {
      forgetSignal();
      this.close();
    }
  }

  private report(): void {
    this.onProgress?.({ bytesRead: this.coder.bytesRead ?? 0, bytesWritten: this.bytesWritten });
  }

  private *watch(call: () => Output): Output {
    throwIfAborted(this.signal);
    for (const item of call()) {
      const isPiece = ArrayBuffer.isView(item);
      if (isPiece) {
        this.bytesWritten += item.length;
        this.report();
      }
      yield item;
      this.admission?.leaveIfOverdue();
      // The clock may be set back, but unlike `performance` it is in every runtime.
      if (isPiece && Math.abs(Date.now() - this.turnStart) > TURN_MILLISECONDS) {
        yield nextTurn();
        this.turnStart = Date.now();
      }
      throwIfAborted(this.signal);
    }
  }
}
