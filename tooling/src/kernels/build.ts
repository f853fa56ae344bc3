/**
 * Builds kernels on a few threads that each take one after another. The compiler needs seconds to
 * warm up, and then a fraction of a second for a kernel.
 */
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import { Worker } from 'node:worker_threads';
import { isUpToDate, type KernelName } from './files.js';

/** With fewer, a further thread would not earn back its warm-up. */
const KERNELS_A_THREAD = 5;

/** Builds those that are out of date. Ends the process if one does not compile. */
export async function buildKernels(kernels: KernelName[]): Promise<void> {
  const waiting = kernels.filter((kernel) => !isUpToDate(kernel));
  const total = waiting.length;
  let done = 0;

  async function work(): Promise<void> {
    const worker = new Worker(new URL('kernel-worker.js', import.meta.url));
    for (let kernel; (kernel = waiting.shift());) {
      worker.postMessage(kernel);
      const [failure] = (await once(worker, 'message')) as [string | undefined];
      if (failure) {
        console.error(failure);
        process.exit(1);
      }
      console.error(`Kernel ${++done} of ${total}: ${basename(kernel.folder)}/${kernel.name}`);
    }
    await worker.terminate();
  }

  const threads = Math.min(availableParallelism(), Math.ceil(total / KERNELS_A_THREAD));
  await Promise.all(Array.from({ length: threads }, work));
}
