/** Spreads one call's jobs over workers, and runs them itself where workers are refused. */
import { allocateBytes, CodecError, type Kernel, type KernelInstance } from '@dopql/internal';
import { MAX_BLOCK_BYTES } from '../decode/block.js';
import { prepare, runJob, type JobExports, type JobResult } from './kernel-call.js';
import { nextTurn } from './platforms.js';
import {
  hireWorker,
  type Employer,
  type KernelWorker,
  type Reply,
  type Request,
} from './kernel-worker.js';

/** A worker has its next job at hand, so that it need not wait for the calling thread. */
const JOBS_PER_WORKER = 2;

/** A job that was handed to a pool. Its result is made of fresh arrays. */
export class Job {
  isDone = false;
  readonly result: Promise<JobResult>;
  resolve!: (result: JobResult) => void;
  reject!: (reason: unknown) => void;

  constructor(readonly request: Request) {
    this.result = new Promise((resolve, reject) => Object.assign(this, { resolve, reject }));
    // This also keeps the failure of a job that nobody waits for from going unhandled.
    const finish = (): boolean => (this.isDone = true);
    this.result.then(finish, finish);
  }
}

/**
 * Invariants: a job leaves `waiting` only for a worker that has shown that it runs, and a pool has
 * workers only while it has unfinished jobs.
 */
export class Pool implements Employer {
  /** How many unfinished jobs keep every worker busy. */
  readonly capacity: number;
  /** Each worker's jobs, in the order that they were sent, which is that of the replies. */
  private readonly workers = new Map<KernelWorker, Job[]>();
  private readonly waiting: Job[] = [];
  /** Each holds any input of either kernel. */
  private readonly spareBuffers: ArrayBuffer[] = [];
  private mayHire = true;
  private isRunningHere = false;
  private instance: KernelInstance<JobExports> | undefined;

  constructor(
    private readonly kernel: Kernel<JobExports>,
    private readonly size: number,
  ) {
    // The jobs beyond those that workers hold let them go on while the oldest is still out.
    this.capacity = size * JOBS_PER_WORKER + 2;
  }

  /** Whether a job would go to a worker, as far as is known. */
  get isUsable(): boolean {
    return (
      this.size > 1 &&
      (this.mayHire || this.workers.size > 0) &&
      this.kernel.compile() !== undefined
    );
  }

  /** Takes a copy of `input`. The pool must be usable. */
  submit(input: Uint8Array, argument: number): Job {
    const buffer = this.spareBuffers.pop() ?? allocateBytes(MAX_BLOCK_BYTES).buffer;
    new Uint8Array(buffer).set(input);
    const job = new Job({ buffer, length: input.length, argument });
    this.waiting.push(job);
    if (this.mayHire && this.workers.size < Math.min(this.size, this.unfinished().length))
      this.hire();
    this.dispatch();
    return job;
  }

  /** Forgets a job that nobody will wait for, unless it has begun. */
  withdraw(job: Job): void {
    const place = this.waiting.indexOf(job);
    if (place < 0) return;
    this.waiting.splice(place, 1);
    this.spareBuffers.push(job.request.buffer);
    this.dispatch();
  }

  /** Fails unfinished jobs with `reason`, and stops the workers that they kept. */
  close(reason?: unknown): void {
    this.mayHire = false;
    for (const job of this.unfinished()) job.reject(reason);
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
    for (const job of this.workers.get(worker) ?? []) {
      job.reject(
        new CodecError('WORKER_FAILED', 'a worker stopped in the middle of a block', { cause }),
      );
    }
    this.workers.delete(worker);
    this.mayHire = false;
    this.dispatch();
  }

  private unfinished(): Job[] {
    return this.waiting.concat(...this.workers.values());
  }

  private hire(): void {
    const worker = hireWorker(this.kernel.compile() as WebAssembly.Module, this);
    if (worker) this.workers.set(worker, []);
    // Where only some workers fit, those must be hired again after a rest.
    else if (this.workers.size === 0) this.mayHire = false;
  }

  private dispatch(): void {
    for (let load = 0; load < JOBS_PER_WORKER; load++) {
      for (const [worker, jobs] of this.workers) {
        const job = worker.isReady && jobs.length === load && this.waiting.shift();
        if (!job) continue;
        jobs.push(job);
        worker.send(job.request);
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
    for (let job = this.waiting.shift(); job; job = this.waiting.shift()) {
      const { buffer, length, argument } = job.request;
      try {
        this.instance ??= prepare(this.kernel.open(0));
        const { bytes, words } = runJob(this.instance, new Uint8Array(buffer, 0, length), argument);
        job.resolve({ bytes: bytes.slice(), words: words.slice() });
      } catch (error) {
        job.reject(error);
      }
      await nextTurn();
    }
    this.isRunningHere = false;
  }
}
