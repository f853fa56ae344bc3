/**
 * A worker that runs one kernel, and rests between users.
 *
 * Starting one takes as long as decoding ten blocks. So one with nothing to do waits a moment for
 * another scheduler, in a way that never keeps a process alive.
 */
import type { CallResult } from './kernel-call.js';
import { addressSpaceLeft, startPlatformWorker, type PlatformWorker } from './platforms.js';

const REST_MILLISECONDS = 2000;
/** V8 reserves 10 GiB around a WebAssembly memory, and under 1 GiB for a thread. The rest is left to the host. */
const ADDRESS_SPACE_PER_WORKER = 12 * 2 ** 30;

/** A kernel call as it is sent. Its buffer comes back with the result, to be used again. */
export interface Request {
  buffer: ArrayBuffer;
  length: number;
  argument: number;
}

export interface Reply extends CallResult {
  buffer: ArrayBuffer;
}

/** Who sends a worker its calls, and hears from it. */
export interface WorkerOwner {
  /** The worker has become ready, or has done its oldest call. */
  onReply(worker: KernelWorker, reply?: Reply): void;
  /** The worker is gone. */
  onFailure(worker: KernelWorker, cause: unknown): void;
}

const resting = /* @__PURE__ */ new Set<KernelWorker>();
/** These may not have reserved their address space yet. */
const starting = /* @__PURE__ */ new Set<KernelWorker>();

/** A resting worker for `module`, or else a new one. Nothing where it has no room, or is refused at once. */
export function acquireWorker(
  module: WebAssembly.Module,
  owner: WorkerOwner,
): KernelWorker | undefined {
  const worker = [...resting].find((each) => each.module === module) ?? startWorker(module);
  worker?.serve(owner);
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

/** Invariant: it has an owner, rests or has stopped. */
export class KernelWorker {
  /** Whether it has shown that it runs. */
  isReady = false;
  private readonly platformWorker: PlatformWorker;
  private owner: WorkerOwner | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly module: WebAssembly.Module) {
    this.platformWorker = startPlatformWorker({
      onMessage: (message) => {
        const reply = this.isReady ? (message as Reply) : undefined;
        this.isReady = true;
        starting.delete(this);
        this.owner?.onReply(this, reply);
      },
      onFailure: (cause) => {
        const { owner } = this;
        this.stop();
        owner?.onFailure(this, cause);
      },
    });
    starting.add(this);
    try {
      this.platformWorker.post(module);
    } catch (error) {
      this.stop();
      throw error;
    }
  }

  serve(owner: WorkerOwner): void {
    this.changeOwner(owner);
    this.platformWorker.hold(true);
  }

  /** One that is still starting gets a copy, since it may yet be refused. */
  send(request: Request): void {
    this.platformWorker.post(request, this.isReady ? [request.buffer] : []);
  }

  /** Leaves its owner. It must have no calls. */
  rest(): void {
    this.changeOwner(undefined);
    this.platformWorker.hold(false);
    resting.add(this);
    this.timer = setTimeout(() => this.stop(), REST_MILLISECONDS);
    (this.timer as { unref?(): void }).unref?.();
  }

  stop(): void {
    this.changeOwner(undefined);
    starting.delete(this);
    this.platformWorker.stop();
  }

  private changeOwner(owner: WorkerOwner | undefined): void {
    this.owner = owner;
    resting.delete(this);
    clearTimeout(this.timer);
  }
}
