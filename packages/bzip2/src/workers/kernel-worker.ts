/**
 * A worker that runs one kernel, and rests between users.
 *
 * Starting one takes as long as decoding ten blocks. So one with nothing to do waits a moment for
 * another pool, in a way that never keeps a process alive.
 */
import type { JobResult } from './kernel-call.js';
import { addressSpaceLeft, startThread, type Thread } from './platforms.js';

const REST_MILLISECONDS = 2000;
/** V8 reserves 10 GiB around a WebAssembly memory, and under 1 GiB for a thread. The rest is left to the host. */
const ADDRESS_SPACE_PER_WORKER = 12 * 2 ** 30;

/** A job as it is sent. Its buffer comes back with the result, to be used again. */
export interface Request {
  buffer: ArrayBuffer;
  length: number;
  argument: number;
}

export interface Reply extends JobResult {
  buffer: ArrayBuffer;
}

/** Who a worker works for. */
export interface Employer {
  /** The worker has become ready, or has done its oldest job. */
  onReply(worker: KernelWorker, reply?: Reply): void;
  /** The worker is gone. */
  onFailure(worker: KernelWorker, cause: unknown): void;
}

const resting = /* @__PURE__ */ new Set<KernelWorker>();
/** These may not have reserved their address space yet. */
const starting = /* @__PURE__ */ new Set<KernelWorker>();

/** A resting worker for `module`, or else a new one. Nothing where it has no room, or is refused at once. */
export function hireWorker(
  module: WebAssembly.Module,
  employer: Employer,
): KernelWorker | undefined {
  const worker = [...resting].find((each) => each.module === module) ?? startWorker(module);
  worker?.serve(employer);
  return worker;
}

function startWorker(module: WebAssembly.Module): KernelWorker | undefined {
  if (addressSpaceLeft() < (starting.size + 1) * ADDRESS_SPACE_PER_WORKER) return undefined;
  try {
    return new KernelWorker(module);
  } catch {
    return undefined;
  }
}

/** Invariant: it has an employer, rests or has stopped. */
export class KernelWorker {
  /** Whether it has shown that it runs. */
  isReady = false;
  private readonly thread: Thread;
  private employer: Employer | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly module: WebAssembly.Module) {
    this.thread = startThread({
      onMessage: (message) => {
        const reply = this.isReady ? (message as Reply) : undefined;
        this.isReady = true;
        starting.delete(this);
        this.employer?.onReply(this, reply);
      },
      onFailure: (cause) => {
        const { employer } = this;
        this.stop();
        employer?.onFailure(this, cause);
      },
    });
    starting.add(this);
    try {
      this.thread.post(module);
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  serve(employer: Employer): void {
    this.changeEmployer(employer);
    this.thread.hold(true);
  }

  send(request: Request): void {
    this.thread.post(request, [request.buffer]);
  }

  /** Leaves its employer. It must have no jobs. */
  rest(): void {
    this.changeEmployer(undefined);
    this.thread.hold(false);
    resting.add(this);
    this.timer = setTimeout(() => this.stop(), REST_MILLISECONDS);
    (this.timer as { unref?(): void }).unref?.();
  }

  stop(): void {
    this.changeEmployer(undefined);
    starting.delete(this);
    this.thread.stop();
  }

  private changeEmployer(employer: Employer | undefined): void {
    this.employer = employer;
    resting.delete(this);
    clearTimeout(this.timer);
  }
}
