/** Runs a coder as a stream or to a promise, with what both need: workers, aborting, progress and taking turns. */
import {
  checkInteger,
  concatBytes,
  onAbort,
  readFlag,
  readSignal,
  throwIfAborted,
  type AsyncChunkCoder,
  type FlushKind,
  type Kernel,
} from '../index.js';
import { readCallback } from '../checks.js';
import { pump, toPausable, type Pausable } from '../pump.js';
import { Admission } from './admission.js';
import type { CallExports } from './kernel-call.js';
import { Scheduler } from './scheduler.js';
import { countCores, nextTurn } from './platforms.js';

const MAX_WORKERS = 1024;
/** The calling thread lets other work in after this long, as soon as its block is done. */
const TURN_MILLISECONDS = 10;
/** A call with less input than this starts at once, however many others run. */
const QUEUED_INPUT = 2 ** 20;

type Bytes = Uint8Array<ArrayBuffer>;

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

/** Output. Where nothing has to be awaited, an array or a plain generator costs much less. */
export type Pieces = Pausable<Bytes> | AsyncIterable<Bytes>;

/** One direction's work. Its pieces are fresh arrays. */
export interface Coder {
  /** The bytes of input whose output has been given, or is being given. */
  readonly bytesRead: number;
  push(chunk: Uint8Array): Pieces;
  finish(): Pieces;
  flush?(kind: FlushKind): Pieces;
  /** Called once, however the run ends. The place to release a lease. */
  close?(): void;
}

/** What a web stream and a Node stream are both made from. */
export type StreamCoder = AsyncChunkCoder<Uint8Array, Uint8Array<ArrayBuffer>>;

/** The run of one stream or asynchronous function. Its scheduler is closed however it ends. */
export class AsyncRun {
  readonly scheduler: Scheduler;
  private readonly signal: AbortSignal | undefined;
  private readonly onProgress: AsyncOptions['onProgress'];
  private admission: Admission | undefined;
  private bytesWritten = 0;
  private turnStart = Date.now();

  constructor(kernel: Kernel<CallExports>, options: AsyncOptions, defaultWorkers: () => number) {
    this.signal = readSignal(options);
    const { workers = Math.min(defaultWorkers(), MAX_WORKERS) } = options;
    const helps = readFlag(options.useCallingThread, 'useCallingThread');
    this.scheduler = new Scheduler(kernel, checkInteger(workers, 'workers', 1, MAX_WORKERS), helps);
    this.onProgress = readCallback(options.onProgress, 'onProgress');
  }

  /** Readies `coder` for a stream, which must listen to the signal while the coder is idle. */
  forStream(coder: Coder): StreamCoder {
    return {
      push: (chunk) => this.push(coder, chunk),
      finish: () => this.finish(coder),
      flush: coder.flush && ((kind) => this.watch(coder, () => coder.flush?.(kind) ?? [])),
      close: () => this.close(coder),
    };
  }

  /** Runs `coder` over `chunks` and to its end, and joins the output. A large call may first queue. */
  async collect(
    coder: Coder,
    chunks: Uint8Array[],
    inputLength = chunks.reduce((sum, { length }) => sum + length, 0),
  ): Promise<Bytes> {
    if (inputLength >= QUEUED_INPUT && this.scheduler.isUsable) {
      this.admission = new Admission(Math.min(this.scheduler.size, countCores()));
    }
    const pieces: Bytes[] = [];
    await this.drain(coder, chunks, (piece) => pieces.push(piece));
    return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
  }

  /** Runs `coder` over `chunks` and to its end. The output goes to `take`, or nowhere. */
  async drain(
    coder: Coder,
    chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
    take?: (piece: Bytes) => void,
  ): Promise<void> {
    const forgetSignal = onAbort(this.signal, (reason) => {
      this.scheduler.close(reason);
      this.admission?.leave();
    });
    const sink = { take: (piece: Bytes) => void take?.(piece), isStopped: () => false };
    try {
      if (this.admission) await this.admission.granted;
      this.turnStart = Date.now();
      for await (const chunk of chunks) await pump(this.push(coder, chunk), sink);
      await pump(this.finish(coder), sink);
    } finally {
      forgetSignal();
      this.close(coder);
    }
  }

  private close(coder: Coder): void {
    this.scheduler.close();
    this.admission?.leave();
    coder.close?.();
  }

  private push(coder: Coder, chunk: Uint8Array): Pausable<Bytes> {
    return this.watch(coder, () => coder.push(chunk));
  }

  private *finish(coder: Coder): Pausable<Bytes> {
    yield* this.watch(coder, () => coder.finish());
    this.onProgress?.({ bytesRead: coder.bytesRead, bytesWritten: this.bytesWritten });
  }

  private *watch(coder: Coder, call: () => Pieces): Pausable<Bytes> {
    throwIfAborted(this.signal);
    for (const item of toPausable(call())) {
      if (!ArrayBuffer.isView(item)) {
        yield item;
        continue;
      }
      this.bytesWritten += item.length;
      this.onProgress?.({ bytesRead: coder.bytesRead, bytesWritten: this.bytesWritten });
      yield item;
      this.admission?.leaveIfOverdue();
      // The clock may be set back, but unlike `performance` it is in every runtime.
      if (Math.abs(Date.now() - this.turnStart) > TURN_MILLISECONDS) {
        yield nextTurn();
        this.turnStart = Date.now();
      }
      throwIfAborted(this.signal);
    }
  }
}
