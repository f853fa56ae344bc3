/**
 * The blocks of one stream or call that are out for coding, in the order of their output. Workers
 * code them, and so does the calling thread if it is asked to help or workers are refused.
 */
import {
  allocateBytes,
  CodecError,
  Spares,
  type Bytes,
  type Kernel,
  type Output,
} from '../index.js';
import { Admission } from './admission.js';
import { readThreads, type AsyncOptions } from './async-run.js';
import { prepare, callKernel, type CallExports, type CallResult } from './kernel-call.js';
import type { Reply } from './kernel-worker.js';
import { countCores, nextTurn } from './platforms.js';
import {
  CALLS_PER_HELPED_WORKER,
  CALLS_PER_WORKER,
  pool,
  type Client,
  type PoolCall,
} from './pool.js';

/** A call with less input than this starts at once, however many others run. */
const QUEUED_INPUT = 2 ** 20;

const spareBuffers = /* @__PURE__ */ new Spares<ArrayBuffer>(64, ({ byteLength }) => byteLength);

interface Block<Note> extends PoolCall {
  readonly note: Note;
  outcome?: { result: CallResult } | { reason: unknown };
}

/**
 * Each block has a `Note`, which is what its coder needs to know when the result comes.
 * Invariant: the queue is among the pool's clients exactly while it has a block with no outcome.
 */
export class BlockQueue<Note> implements Client {
  mayAddWorkers = true;
  readonly maxWorkers: number;
  /** Oldest first. */
  readonly blocks: Block<Note>[] = [];
  /** The blocks that no thread has begun. */
  private waiting: Block<Note>[] = [];
  /** The most threads that it may use at once, and whether the calling thread is one of them. */
  private readonly threads: number;
  private readonly helps: boolean;
  /** False once a worker could not run its kernel. */
  private wantsWorkers = true;
  wake: (() => void) | undefined;

  constructor(
    private readonly kernel: Pick<Kernel<CallExports>, 'compile' | 'use'>,
    options: AsyncOptions,
    defaultThreads: number,
  ) {
    [this.threads, this.helps] = readThreads(options, defaultThreads);
    this.maxWorkers = this.threads - Number(this.helps);
  }

  /** How many blocks it should have: its share of those that keep every worker busy. */
  get capacity(): number {
    // The blocks beyond those that workers hold let them go on while the oldest is still out.
    const enoughFor = (threads: number): number =>
      threads * CALLS_PER_WORKER + (this.helps ? 6 : 2);
    const sharers = pool.clients.size + Number(!pool.clients.has(this));
    const share = Math.ceil(enoughFor(Math.max(this.threads, countCores())) / sharers);
    return Math.min(share, enoughFor(this.threads));
  }

  /** Whether a block would go to a worker, as far as is known. */
  get isUsable(): boolean {
    const hasWorkers = this.threads > 1 && (this.mayAddWorkers || pool.workers.size > 0);
    return hasWorkers && this.wantsWorkers && this.kernel.compile() !== undefined;
  }

  /** What a call on `inputLength` bytes waits for, so that a burst of large calls starts a few at a time. */
  admit(inputLength: number): Admission | undefined {
    if (inputLength < QUEUED_INPUT || !this.isUsable) return undefined;
    return new Admission(Math.min(this.threads, countCores()));
  }

  /** Takes a copy of `input`. The queue must be usable. */
  add(input: Uint8Array, argument: number, note: Note): void {
    const { length } = input;
    const spare = spareBuffers.take(({ byteLength }) => byteLength >= length);
    // Room to spare lets a new buffer serve later blocks too. Untouched pages cost nothing.
    const buffer = spare ?? allocateBytes(2 * length).buffer;
    new Uint8Array(buffer).set(input);
    const block = { request: { buffer, length, argument }, client: this, note };
    this.blocks.push(block);
    this.waiting.push(block);
    pool.clients.add(this);
    pool.dispatch();
  }

  /** Removes the oldest block, and returns its result as fresh arrays. Rather than idle, it may code blocks itself. */
  *next(): Generator<Promise<void>, CallResult> {
    const [block] = this.blocks;
    while (!block.outcome) {
      const own = (this.helps || !this.isUsable) && this.waiting.shift();
      if (own) this.runHere(own);
      yield own ? nextTurn() : new Promise((wake) => (this.wake = wake));
    }
    this.blocks.shift();
    if ('reason' in block.outcome) throw block.outcome.reason;
    return block.outcome.result;
  }

  /** Writes the blocks that are done, and waits for more until at most `left` remain. */
  *drain(left: number, write: (result: CallResult, note: Note) => Bytes): Output {
    while (this.blocks.length > left || this.blocks[0]?.outcome) {
      const { note } = this.blocks[0];
      yield write(yield* this.next(), note);
    }
  }

  /** Forgets the oldest `count` blocks. */
  drop(count: number): void {
    const dropped = this.blocks.splice(0, count);
    for (const block of this.waiting)
      if (dropped.includes(block)) spareBuffers.offer(block.request.buffer);
    this.waiting = this.waiting.filter((block) => !dropped.includes(block));
    this.leaveIfDone();
  }

  close(): void {
    this.drop(Infinity);
    this.wake?.();
  }

  get module(): WebAssembly.Module {
    return this.kernel.compile() as WebAssembly.Module;
  }

  hasCallFor(load: number): boolean {
    const { helps } = this;
    // A calling thread that helps keeps its share of the last calls, so that all end together.
    return (
      this.wantsWorkers &&
      load < (helps ? CALLS_PER_HELPED_WORKER : CALLS_PER_WORKER) &&
      this.waiting.length > (helps ? load : 0)
    );
  }

  takeCall(): PoolCall {
    return this.waiting.shift() as PoolCall;
  }

  onReply(block: Block<Note>, { buffer, result }: Reply): void {
    block.request.buffer = buffer;
    if (result) return this.settle(block, { result });
    this.wantsWorkers = false;
    this.onLoss(block, false);
  }

  onLoss(block: Block<Note>, wasTransferred: boolean, cause?: unknown): void {
    if (wasTransferred) {
      const message = 'a worker stopped in the middle of a block';
      this.settle(block, { reason: new CodecError('WORKER_FAILED', message, { cause }) });
    } else if (this.blocks.includes(block)) {
      this.waiting.unshift(block);
    }
  }

  private settle(block: Block<Note>, outcome: Block<Note>['outcome']): void {
    block.outcome = outcome;
    const { buffer } = block.request;
    if (buffer.byteLength > 0) spareBuffers.offer(buffer);
    this.leaveIfDone();
    this.wake?.();
  }

  private leaveIfDone(): void {
    if (this.blocks.every(({ outcome }) => outcome)) pool.leave(this);
  }

  private runHere(block: Block<Note>): void {
    const { buffer, length, argument } = block.request;
    try {
      const result = this.kernel.use(0, (instance) => {
        const input = new Uint8Array(buffer, 0, length);
        const { bytes, fields } = callKernel(prepare(instance), input, argument);
        return { bytes: bytes.slice(), fields: fields.slice() };
      });
      this.settle(block, { result });
    } catch (reason) {
      this.settle(block, { reason });
    }
  }
}
