/** The page's side of a job. */
import { WORKER_FAILURE } from './failure.js';
import type { Reply } from './serve.js';

/**
 * Invariant: a worker has at most one job. An unfinished job is ended with its worker, since
 * synchronous work cannot be interrupted, so no reply of an old job can follow one of a new job.
 */
export class Runner<Input, Result> {
  private worker: Worker | undefined;
  private busy = false;

  constructor(private readonly spawn: () => Worker) {}

  start(input: Input, listen: (reply: Reply<Result>) => void): void {
    this.cancel();
    this.busy = true;
    this.worker ??= this.spawn();
    this.worker.onmessage = ({ data }: MessageEvent<Reply<Result>>) => {
      this.busy = data.status === 'working';
      listen(data);
    };
    this.worker.onerror = () => {
      this.discardWorker();
      listen({ status: 'failed', failure: WORKER_FAILURE });
    };
    this.worker.postMessage(input);
  }

  cancel(): void {
    if (this.busy) this.discardWorker();
  }

  discardWorker(): void {
    if (this.worker) this.worker.onmessage = this.worker.onerror = null;
    this.worker?.terminate();
    this.worker = undefined;
    this.busy = false;
  }
}
