/** Spreads the kernel calls of one run over workers, and runs them itself where workers are refused. */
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

/** A kernel call that was handed to a scheduler. Its result is made of fresh arrays. */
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
 * Invariants: a call leaves `waiting` only for a worker that has shown that it runs, and a scheduler has
 * workers only while it has unfinished calls.
 */
export class Scheduler implements WorkerOwner {
  /** How many unfinished calls keep every worker busy. */
  readonly capacity: number;
  /** Each worker's calls, in the order that they were sent, which is that of the replies. */
  private readonly workers = new Map<KernelWorker, ScheduledCall[]>();
  private readonly waiting: ScheduledCall[] = [];
  private readonly spareBuffers: ArrayBuffer[] = [];
  private mayAddWorkers = true;
  private isRunningHere = false;
  private instance: KernelInstance<CallExports> | undefined;

  constructor(
    private readonly kernel: Kernel<CallExports>,
    private readonly size: number,
  ) {
    // The calls beyond those that workers hold let them go on while the oldest is still out.
    this.capacity = size * CALLS_PER_WORKER + 2;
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
    if (this.mayAddWorkers && this.workers.size < Math.min(this.size, this.unfinished().length))
      this.addWorker();
    this.dispatch();
    return call;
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
  }

  onReply(worker: KernelWorker, reply?: Reply): void {
    if (reply) {
      this.spareBuffers.push(reply.buffer);
      this.workers.get(worker)?.shift()?.resolve(reply);
    }
    this.dispatch();
  }

  onFailure(worker: KernelWorker, cause: unknown): void {
    for (const call of this.workers.get(worker) ?? []) {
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
    for (let load = 0; load < CALLS_PER_WORKER; load++) {
      for (const [worker, calls] of this.workers) {
        const call = worker.isReady && calls.length === load && this.waiting.shift();
        if (!call) continue;
        calls.push(call);
        worker.send(call.request);
      }
    }
    if (this.unfinished().length === 0) {
      for (const worker of this.workers.keys()) worker.rest();
      this.workers.clear();
    } else if (this.workers.size === 0) {
      void this.runWaitingHere();
    }
  }

  private async runWaitingHere(): Promise<void> {
    if (this.isRunningHere) return;
    this.isRunningHere = true;
    for (let call = this.waiting.shift(); call; call = this.waiting.shift()) {
      const { buffer, length, argument } = call.request;
      try {
        this.instance ??= prepare(this.kernel.open(0));
        const { bytes, words } = callKernel(
          this.instance,
          new Uint8Array(buffer, 0, length),
          argument,
        );
        call.resolve({ bytes: bytes.slice(), words: words.slice() });
      } catch (error) {
        call.reject(error);
      }
      await nextTurn();
    }
    this.isRunningHere = false;
  }
}
