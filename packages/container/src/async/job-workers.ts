/**
 * Runs whole calls on workers, one call to a worker at a time. A sort or a hostile program cannot be
 * asked to pause, so an aborted call stops its worker. Other workers rest, and serve the next call.
 */
import {
  allocateBytes,
  CodecError,
  onAbort,
  throwIfAborted,
  type BytesOrString,
} from '@dopql/internal';
import { Admission, nextTurn, Thread } from '@dopql/internal/workers';
import type { Progress } from '../progress.js';
import type { Job, Reply } from './messages.js';

/** Copying this much to fresh memory takes some milliseconds. */
const COPIED_A_TURN = 2 ** 21;

interface Watch {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export class JobWorkers<Output> {
  private readonly resting = new Set<Thread>();

  constructor(private readonly script: string) {}

  /** The worker's output, or nothing if no worker could begin the job. */
  async run(input: BytesOrString, options: object, watch: Watch): Promise<Output | undefined> {
    const admission = new Admission(1);
    const forgetSignal = onAbort(watch.signal, () => admission.leave());
    try {
      await admission.granted;
      const own = typeof input === 'string' ? input : await copyOf(input as Uint8Array, watch);
      throwIfAborted(watch.signal);
      const job = { input: own, options, wantsProgress: watch.onProgress !== undefined };
      return await this.send(job, typeof own === 'string' ? [] : [own.buffer], watch);
    } finally {
      forgetSignal();
      admission.leave();
    }
  }

  private async send(
    job: Job,
    transfer: ArrayBuffer[],
    { signal, onProgress }: Watch,
  ): Promise<Output | undefined> {
    let thread: Thread | undefined;
    let forgetSignal: (() => void) | undefined;
    let [hasBegun, hasEnded] = [false, false];
    try {
      thread = [...this.resting].pop() ?? new Thread(this.script);
      this.resting.delete(thread);
      thread.post(job, transfer);
      thread.hold(true);
    } catch {
      // Workers are forbidden, or an option cannot be cloned and so will be refused.
      thread?.stop();
      return undefined;
    }
    try {
      return await new Promise((resolve, reject) => {
        thread.onMessage = (message): void => {
          const reply = message as Reply;
          hasBegun = true;
          hasEnded = 'output' in reply || 'error' in reply;
          try {
            if ('progress' in reply) onProgress?.(reply.progress);
            if ('output' in reply) resolve(reply.output as Output);
            if ('error' in reply) reject(revive(reply));
          } catch (reason) {
            reject(reason);
            thread.stop();
          }
        };
        thread.onStop = (failure): void => {
          if (hasBegun) reject(new CodecError('WORKER_FAILED', 'the worker stopped', failure));
          else resolve(undefined);
        };
        forgetSignal = onAbort(signal, (reason) => {
          reject(reason);
          thread.stop();
        });
      });
    } finally {
      forgetSignal?.();
      if (hasEnded && !thread.hasStopped) this.rest(thread);
    }
  }

  private rest(thread: Thread): void {
    this.resting.add(thread);
    thread.onStop = (): void => void this.resting.delete(thread);
    thread.rest();
  }
}

/** Posting a view would clone all of its buffer, and in one go. */
async function copyOf(bytes: Uint8Array, { signal }: Watch): Promise<Uint8Array<ArrayBuffer>> {
  const copy = allocateBytes(bytes.length);
  for (let at = 0; at < bytes.length && !signal?.aborted; at += COPIED_A_TURN) {
    if (at > 0) await nextTurn();
    copy.set(bytes.subarray(at, at + COPIED_A_TURN), at);
  }
  return copy;
}

function revive({ error, fields }: Extract<Reply, { error: Error }>): Error {
  if (!fields) return error;
  const details = 'cause' in error ? { cause: error.cause } : {};
  return Object.assign(new CodecError(fields.code, error.message, details), fields);
}
