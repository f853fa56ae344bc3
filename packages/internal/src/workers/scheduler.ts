/** Passes the kernel calls of one run to the pool, or runs them on the calling thread if it is asked to help or workers are refused. */
import { CodecError, type Kernel } from '../index.js';
import { prepare, callKernel, type CallExports, type CallResult } from './kernel-call.js';
import type { Reply, Request } from './kernel-worker.js';
import { countCores, nextTurn } from './platforms.js';
import {
  CALLS_PER_HELPED_WORKER,
  CALLS_PER_WORKER,
  pool,
  type Client,
  type PoolCall,
} from './pool.js';

/** A kernel call that was handed to a scheduler. Its result, from `resultOf`, is made of fresh arrays. */
export class ScheduledCall implements PoolCall {
  outcome: { result: CallResult } | { reason: unknown } | undefined;

  constructor(
    readonly request: Request,
    readonly client: Client,
  ) {}

  get isDone(): boolean {
    return this.outcome !== undefined;
  }
}

/** Invariant: it is among the pool's clients exactly while it has unfinished calls. */
export class Scheduler implements Client {
  mayAddWorkers = true;
  readonly maxWorkers: number;
  private readonly unfinished = new Set<ScheduledCall>();
  /** The unfinished calls that no worker has. */
  private readonly waiting: ScheduledCall[] = [];
  private readonly sleepers: (() => void)[] = [];
  /** False once it is closed, or a worker could not run its kernel. */
  private wantsWorkers = true;

  constructor(
    private readonly kernel: Kernel<CallExports>,
    /** The most threads that it may use at once. */
    readonly size: number,
    /** Whether the calling thread is one of them. */
    private readonly helps: boolean,
  ) {
    this.maxWorkers = size - Number(helps);
  }

  /** How many unfinished calls it should have: its share of those that keep every worker busy. */
  get capacity(): number {
    // The calls beyond those that workers hold let them go on while the oldest is still out.
    const enoughFor = (threads: number): number =>
      threads * CALLS_PER_WORKER + (this.helps ? 6 : 2);
    const sharers = pool.clients.size + Number(!pool.clients.has(this));
    const share = Math.ceil(enoughFor(Math.max(this.size, countCores())) / sharers);
    return Math.min(share, enoughFor(this.size));
  }

  /** Whether a call would go to a worker, as far as is known. */
  get isUsable(): boolean {
    return (
      this.size > 1 &&
      this.wantsWorkers &&
      (this.mayAddWorkers || pool.workers.size > 0) &&
      this.kernel.compile() !== undefined
    );
  }

  /** Takes a copy of `input`. The scheduler must be usable. */
  submit(input: Uint8Array, argument: number): ScheduledCall {
    const buffer = pool.takeBuffer(input.length);
    new Uint8Array(buffer).set(input);
    const call = new ScheduledCall({ buffer, length: input.length, argument }, this);
    this.waiting.push(call);
    this.unfinished.add(call);
    pool.clients.add(this);
    pool.dispatch();
    return call;
  }

  /** The result of `call`. Rather than idle, the calling thread may run calls that no worker has. */
  async resultOf(call: ScheduledCall): Promise<CallResult> {
    while (!call.outcome) {
      const next = (this.helps || !this.isUsable) && this.waiting.shift();
      if (next) {
        this.runHere(next);
        await nextTurn();
      } else {
        await new Promise<void>((wake) => this.sleepers.push(wake));
      }
    }
    if ('reason' in call.outcome) throw call.outcome.reason;
    return call.outcome.result;
  }

  /** Forgets a call that nobody will wait for, unless it has begun. */
  withdraw(call: ScheduledCall): void {
    const place = this.waiting.indexOf(call);
    if (place < 0) return;
    this.waiting.splice(place, 1);
    pool.keepBuffer(call.request.buffer);
    this.settle(call, { reason: undefined });
  }

  /** Fails unfinished calls with `reason`. */
  close(reason?: unknown): void {
    this.wantsWorkers = false;
    this.waiting.length = 0;
    for (const call of this.unfinished) this.settle(call, { reason });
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

  takeCall(): ScheduledCall {
    return this.waiting.shift() as ScheduledCall;
  }

  onReply(call: ScheduledCall, { buffer, result }: Reply): void {
    if (result) {
      pool.keepBuffer(buffer);
      this.settle(call, { result });
    } else if (!call.isDone) {
      this.wantsWorkers = false;
      call.request.buffer = buffer;
      this.waiting.push(call);
    }
  }

  onLoss(call: ScheduledCall, wasTransferred: boolean, cause: unknown): void {
    if (wasTransferred) {
      const message = 'a worker stopped in the middle of a block';
      this.settle(call, { reason: new CodecError('WORKER_FAILED', message, { cause }) });
    } else if (!call.isDone) {
      this.waiting.unshift(call);
    }
  }

  wake(): void {
    for (const wake of this.sleepers.splice(0)) wake();
  }

  private settle(call: ScheduledCall, outcome: ScheduledCall['outcome']): void {
    if (!this.unfinished.delete(call)) return;
    call.outcome = outcome;
    if (this.unfinished.size === 0) pool.leave(this);
    this.wake();
  }

  private runHere(call: ScheduledCall): void {
    const { buffer, length, argument } = call.request;
    try {
      const result = this.kernel.use(0, (instance) => {
        const input = new Uint8Array(buffer, 0, length);
        const { bytes, fields } = callKernel(prepare(instance), input, argument);
        return { bytes: bytes.slice(), fields: fields.slice() };
      });
      this.settle(call, { result });
    } catch (reason) {
      this.settle(call, { reason });
    }
    pool.keepBuffer(buffer);
  }
}
