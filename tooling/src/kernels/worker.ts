/** A thread that builds each kernel that it is sent, and answers with the failure, if any. */
import { parentPort } from 'node:worker_threads';
import type { KernelName } from './files.js';
import { buildKernel } from './module.js';

parentPort?.on('message', (kernel: KernelName) => {
  buildKernel(kernel).then(
    () => parentPort?.postMessage(undefined),
    (error: unknown) => parentPort?.postMessage(String(error)),
  );
});
