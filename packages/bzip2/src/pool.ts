/** Spreads one call's jobs over workers, and runs them itself where workers are refused. */
import { allocateBytes, CodecError, type Kernel, type KernelInstance } from '@dopql/internal';
import { MAX_BLOCK_BYTES } from './block.js';
import { prepare, runJob, type JobExports, type JobResult } from './job.js';
import { nextTurn, startThread, type Thread } from './threads.js';

/** A worker has its next job at hand, so that it need not wait for the calling thread. */
const JOBS_PER_WORKER = 2;
/** Workers of a stream that is left alone are stopped after this long, and started again if needed. */
const IDLE_MILLISECONDS = 2000;

/** What goes to a worker. Its buffer holds any input of either kernel, and is used again. */
interface Request {
  buffer: ArrayBuffer;
  length: number;
  argument: number;
}

interface Reply extends JobResult {
  buffer: ArrayBuffer;
}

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

interface Member {
  thread: Thread;
  isReady: boolean;
  /** In the order that they were sent, which is that of the replies. */
  jobs: Job[];
}

/** Invariant: a job leaves `waiting` only for a worker that has shown that it runs. */
export class Pool {
  /** How many unfinished jobs keep every worker busy. */
  readonly capacity: number;
  private readonly members = new Set<Member>();
  private readonly waiting: Job[] = [];
  private readonly spareBuffers: ArrayBuffer[] = [];
  private isRefused = false;
  private isClosed = false;
  private isRunningHere = false;
  private instance: KernelInstance<JobExports> | undefined;
  private idleTimer: ReturnType<typeof setTimeout> | undefined;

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
      this.size > 1 && !this.isRefused && !this.isClosed && this.kernel.compile() !== undefined
    );
  }

  /** Takes a copy of `input`. The pool must be usable. */
  submit(input: Uint8Array, argument: number): Job {
    const buffer = this.spareBuffers.pop() ?? allocateBytes(MAX_BLOCK_BYTES).buffer;
    new Uint8Array(buffer).set(input);
    const job = new Job({ buffer, length: input.length, argument });
    this.waiting.push(job);
    if (this.members.size < Math.min(this.size, this.unfinished().length)) this.addMember();
    this.dispatch();
    return job;
  }

  /** Stops the workers, and fails unfinished jobs with `reason`. */
  close(reason?: unknown): void {
    this.isClosed = true;
    for (const job of this.unfinished()) job.reject(reason);
    this.waiting.length = this.spareBuffers.length = 0;
    this.stopMembers();
  }

  private unfinished(): Job[] {
    return [...this.members].flatMap(({ jobs }) => jobs).concat(this.waiting);
  }

  private addMember(): void {
    try {
      const thread = startThread({
        onMessage: (message) => this.receive(member, message as Reply),
        onFailure: (cause) => this.lose(member, cause),
      });
      const member: Member = { thread, isReady: false, jobs: [] };
      this.members.add(member);
      try {
        thread.post(this.kernel.compile());
      } catch (cause) {
        this.lose(member, cause);
      }
    } catch {
      this.isRefused = true;
    }
  }

  private receive(member: Member, reply: Reply): void {
    if (!this.members.has(member)) return;
    if (member.isReady) this.spareBuffers.push(reply.buffer);
    member.jobs.shift()?.resolve(reply);
    member.isReady = true;
    this.dispatch();
  }

  private lose(member: Member, cause: unknown): void {
    if (!this.members.delete(member)) return;
    member.thread.stop();
    this.isRefused = true;
    for (const job of member.jobs)
      job.reject(
        new CodecError('WORKER_FAILED', 'a worker stopped in the middle of a block', { cause }),
      );
    this.dispatch();
  }

  private dispatch(): void {
    for (let load = 0; load < JOBS_PER_WORKER; load++) {
      for (const { thread, isReady, jobs } of this.members) {
        const job = isReady && jobs.length === load && this.waiting.shift();
        if (!job) continue;
        jobs.push(job);
        thread.post(job.request, [job.request.buffer]);
      }
    }
    for (const { thread, jobs } of this.members) thread.hold(jobs.length + this.waiting.length > 0);
    clearTimeout(this.idleTimer);
    if (this.members.size === 0) void this.runWaitingHere();
    else if (this.unfinished().length === 0) this.stopWhenIdle();
  }

  private stopWhenIdle(): void {
    this.idleTimer = setTimeout(() => this.stopMembers(), IDLE_MILLISECONDS);
    (this.idleTimer as { unref?(): void }).unref?.();
  }

  private stopMembers(): void {
    clearTimeout(this.idleTimer);
    for (const { thread } of this.members) thread.stop();
    this.members.clear();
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
