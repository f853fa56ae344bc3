/** Spreads the kernel calls of one run over workers, and over the calling thread if it is asked to help or workers are refused. */
import { allocateBytes, CodecError, type Kernel, type KernelInstance } from '../index.js';
import { prepare, callKernel, type CallExports, type CallResult } from './kernel-call.js';
import { nextTurn } from './platforms.js';
import {
  acquireWorker,
  type WorkerOwner,
  type KernelWorker,
  type Reply,
  type Request,
} from './kernel-worker.js';

/** A worker has its next call at hand, so that it need not wait for the calling thread. */
const CALLS_PER_WORKER = 2;
/** A calling thread that helps hands out nothing during a call of its own, which may outlast two others. */
const CALLS_PER_HELPED_WORKER = 3;

/** A kernel call that was handed to a scheduler. Its result, from `resultOf`, is made of fresh arrays. */
export class ScheduledCall {
  isDone = false;
  readonly result: Promise<CallResult>;
  resolve!: (result: CallResult) => void;
  reject!: (reason: unknown) => void;

  constructor(readonly request: Request) {
    this.result = new Promise((resolve, reject) => Object.assign(this, { resolve, reject }));
    // This also keeps the failure of a call that nobody waits for from going unhandled.
    const finish = (): boolean => (this.isDone = true);
    this.result.then(finish, finish);
  }
}

/**
 * Invariants: a call keeps its input until its worker has shown that it runs, and a scheduler has
 * workers only while it has unfinished calls.
 */
export class Scheduler implements WorkerOwner {
  /** How many unfinished calls keep every worker busy. */
  readonly capacity: number;
  /** Each worker's calls, in the order that they were sent, which is that of the replies. */
  private readonly workers = new Map<KernelWorker, ScheduledCall[]>();
  private readonly waiting: ScheduledCall[] = [];
  private readonly spareBuffers: ArrayBuffer[] = [];
  private readonly sleepers: (() => void)[] = [];
  private mayAddWorkers = true;
  private instance: KernelInstance<CallExports> | undefined;

  constructor(
    private readonly kernel: Kernel<CallExports>,
    private readonly size: number,
    /** Whether the calling thread is one of the `size` threads. */
    private readonly helps: boolean,
  ) {
    // The calls beyond those that workers hold let them go on while the oldest is still out.
    this.capacity = size * CALLS_PER_WORKER + (helps ? 6 : 2);
  }

  /** Whether a call would go to a worker, as far as is known. */
  get isUsable(): boolean {
    return (
      this.size > 1 &&
      (this.mayAddWorkers || this.workers.size > 0) &&
      this.kernel.compile() !== undefined
    );
  }

  /** Takes a copy of `input`. The scheduler must be usable. */
  submit(input: Uint8Array, argument: number): ScheduledCall {
    const buffer = this.takeBuffer(input.length);
    new Uint8Array(buffer).set(input);
    const call = new ScheduledCall({ buffer, length: input.length, argument });
    this.waiting.push(call);
    const wanted = Math.min(this.size - Number(this.helps), this.unfinished().length);
    if (this.mayAddWorkers && this.workers.size < wanted) this.addWorker();
    this.dispatch();
    return call;
  }

  /** The result of `call`. Rather than idle, the calling thread may run calls that no worker has. */
  async resultOf(call: ScheduledCall): Promise<CallResult> {
    while (!call.isDone) {
      const next = (this.helps || this.workers.size === 0) && this.waiting.shift();
      if (next) {
        this.runHere(next);
        await nextTurn();
      } else {
        await new Promise<void>((wake) => this.sleepers.push(wake));
      }
    }
    return call.result;
  }

  /** Forgets a call that nobody will wait for, unless it has begun. */
  withdraw(call: ScheduledCall): void {
    const place = this.waiting.indexOf(call);
    if (place < 0) return;
    this.waiting.splice(place, 1);
    this.spareBuffers.push(call.request.buffer);
    this.dispatch();
  }

  /** Fails unfinished calls with `reason`, and stops the workers that they kept. */
  close(reason?: unknown): void {
    this.mayAddWorkers = false;
    for (const call of this.unfinished()) call.reject(reason);
    for (const worker of this.workers.keys()) worker.stop();
    this.workers.clear();
    this.waiting.length = this.spareBuffers.length = 0;
    this.dispatch();
  }

  onReply(worker: KernelWorker, reply?: Reply): void {
    if (reply) {
      this.spareBuffers.push(reply.buffer);
      this.workers.get(worker)?.shift()?.resolve(reply);
    }
    this.dispatch();
  }

  onFailure(worker: KernelWorker, cause: unknown): void {
    const calls = this.workers.get(worker) ?? [];
    if (!worker.isReady) this.waiting.unshift(...calls.splice(0));
    for (const call of calls) {
      call.reject(
        new CodecError('WORKER_FAILED', 'a worker stopped in the middle of a block', { cause }),
      );
    }
    this.workers.delete(worker);
    this.mayAddWorkers = false;
    this.dispatch();
  }

  /** A new buffer has room to spare, so that it serves later calls too. Untouched pages cost nothing. */
  private takeBuffer(length: number): ArrayBuffer {
    const spare = this.spareBuffers.pop();
    return spare && spare.byteLength >= length ? spare : allocateBytes(2 * length).buffer;
  }

  private unfinished(): ScheduledCall[] {
    return this.waiting.concat(...this.workers.values());
  }

  private addWorker(): void {
    const worker = acquireWorker(this.kernel.compile() as WebAssembly.Module, this);
    if (worker) this.workers.set(worker, []);
    // Where only some workers fit, those must be acquired again after a rest.
    else if (this.workers.size === 0) this.mayAddWorkers = false;
  }

  private dispatch(): void {
    const { helps, waiting } = this;
    for (let load = 0; load < (helps ? CALLS_PER_HELPED_WORKER : CALLS_PER_WORKER); load++) {
      // A calling thread that helps keeps its share of the last calls, so that all end together.
      const kept = helps ? load : 0;
      for (const [worker, calls] of this.workers) {
        const call = calls.length === load && waiting.length > kept && waiting.shift();
        if (!call) continue;
        calls.push(call);
        worker.send(call.request);
      }
    }
    if (this.unfinished().length === 0) {
      for (const worker of this.workers.keys()) worker.rest();
      this.workers.clear();
    }
    for (const wake of this.sleepers.splice(0)) wake();
  }

  private runHere(call: ScheduledCall): void {
    const { buffer, length, argument } = call.request;
    try {
      this.instance ??= prepare(this.kernel.open(0));
      const input = new Uint8Array(buffer, 0, length);
      const { bytes, words } = callKernel(this.instance, input, argument);
      call.resolve({ bytes: bytes.slice(), words: words.slice() });
    } catch (error) {
      call.reject(error);
    }
    this.spareBuffers.push(buffer);
    this.dispatch();
  }
}
