/**
 * A worker that needs no file. Starting one takes tens of milliseconds, so one with nothing to do
 * rests for a moment before it stops, in a way that never keeps a process alive.
 */
import { addressSpaceLeft, startPlatformWorker, type PlatformWorker } from './platforms.js';

const REST_MILLISECONDS = 2000;
/** V8 reserves 10 GiB around a WebAssembly memory, and under 1 GiB for a thread. The rest is left to the host. */
const ADDRESS_SPACE_PER_WORKER = 12 * 2 ** 30;

/** The threads that have not answered yet, and so may not have taken their address space. */
const starting = /* @__PURE__ */ new Set<Thread>();

export class Thread {
  /** Whether it has shown that it runs. A worker can be refused after its start. */
  isReady = false;
  hasStopped = false;
  onMessage: ((message: unknown) => void) | undefined;
  /** Called once, with a `failure` unless it was told to stop or has rested. */
  onStop: ((failure?: { cause: unknown }) => void) | undefined;
  private readonly worker: PlatformWorker;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `script` talks through a variable named `port`. Throws if there is no room, or workers are refused at once. */
  constructor(script: string) {
    if (addressSpaceLeft() < (starting.size + 1) * ADDRESS_SPACE_PER_WORKER) {
      throw new Error('no address space for a worker');
    }
    this.worker = startPlatformWorker(script, {
      onMessage: (message) => {
        this.isReady = true;
        starting.delete(this);
        if (!this.hasStopped) this.onMessage?.(message);
      },
      onFailure: (cause) => this.stop({ cause }),
    });
    starting.add(this);
    this.rest();
  }

  /** Ends its rest. Throws if `message` cannot be cloned. */
  post(message: unknown, transfer: ArrayBuffer[]): void {
    this.worker.post(message, transfer);
    clearTimeout(this.timer);
  }

  /** Sets whether it keeps the process alive. */
  hold(isHeld: boolean): void {
    this.worker.hold(isHeld);
  }

  rest(): void {
    this.hold(false);
    this.timer = setTimeout(() => this.stop(), REST_MILLISECONDS);
    (this.timer as { unref?(): void }).unref?.();
  }

  stop(failure?: { cause: unknown }): void {
    if (this.hasStopped) return;
    this.hasStopped = true;
    starting.delete(this);
    clearTimeout(this.timer);
    this.worker.stop();
    this.onStop?.(failure);
  }
}
