/**
 * A worker that runs the calls of any kernel, in order.
 *
 * Starting one takes as long as decoding ten blocks. So one with nothing to do rests for a moment
 * before it stops, in a way that never keeps a process alive.
 */
import type { CallResult } from './kernel-call.js';
import { addressSpaceLeft, startPlatformWorker, type PlatformWorker } from './platforms.js';

const REST_MILLISECONDS = 2000;
/** V8 reserves 10 GiB around a WebAssembly memory, and under 1 GiB for a thread. The rest is left to the host. */
const ADDRESS_SPACE_PER_WORKER = 12 * 2 ** 30;

/** A kernel call as it is sent. Its buffer comes back with the reply, to be used again. */
export interface Request {
  buffer: ArrayBuffer;
  length: number;
  argument: number;
}

/** It has no result if the worker could not run the kernel. The buffer then still holds the input. */
export interface Reply {
  buffer: ArrayBuffer;
  result?: CallResult;
}

/** What a worker reports to. */
export interface WorkerOwner<Call extends { request: Request }> {
  onReply(call: Call, reply: Reply): void;
  /** The worker is gone, after a rest or else for `failure`. Its `calls` were not answered. */
  onExit(worker: KernelWorker<Call>, failure?: { cause: unknown }): void;
}

export class KernelWorker<Call extends { request: Request }> {
  /** Whether it has shown that it runs. Until then, calls keep their input. */
  isReady = false;
  /** The unanswered calls, oldest first. */
  readonly calls: Call[] = [];
  /** The kernels that it was sent. A request names one by its place here. */
  private readonly modules: WebAssembly.Module[] = [];
  private readonly platformWorker: PlatformWorker;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private hasStopped = false;

  /** Throws if it has no room beside the `starting` others, or is refused at once. */
  constructor(
    private readonly owner: WorkerOwner<Call>,
    starting: number,
  ) {
    if (addressSpaceLeft() < (starting + 1) * ADDRESS_SPACE_PER_WORKER) {
      throw new Error('no address space for a worker');
    }
    this.platformWorker = startPlatformWorker({
      onMessage: (reply) => this.receive(reply as Reply),
      onFailure: (cause) => this.stop({ cause }),
    });
    this.rest();
  }

  /** Throws if the runtime cannot pass `module` on. */
  send(call: Call, module: WebAssembly.Module): void {
    const { request } = call;
    const known = this.modules.indexOf(module);
    const message = known < 0 ? { module, kernel: this.modules.length } : { kernel: known };
    // Posting the buffer itself would copy it twice, with all of its spare room.
    const buffer = this.isReady ? request.buffer : request.buffer.slice(0, request.length);
    this.platformWorker.post({ ...request, ...message, buffer }, [buffer]);
    if (known < 0) this.modules.push(module);
    this.calls.push(call);
    clearTimeout(this.timer);
  }

  /** Sets whether the worker keeps the process alive. */
  hold(isHeld: boolean): void {
    this.platformWorker.hold(isHeld);
  }

  private stop(failure?: { cause: unknown }): void {
    if (this.hasStopped) return;
    this.hasStopped = true;
    clearTimeout(this.timer);
    this.platformWorker.stop();
    this.owner.onExit(this, failure);
  }

  private receive(reply: Reply): void {
    if (this.hasStopped) return;
    this.isReady = true;
    const call = this.calls.shift() as Call;
    if (this.calls.length === 0) this.rest();
    this.owner.onReply(call, reply);
  }

  private rest(): void {
    this.timer = setTimeout(() => this.stop(), REST_MILLISECONDS);
    (this.timer as { unref?(): void }).unref?.();
  }
}
