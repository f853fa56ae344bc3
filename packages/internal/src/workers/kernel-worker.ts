/** A worker that runs the calls of any kernel, in order. */
import { REPORT_FIELDS, type CallResult } from './kernel-call.js';
import { Thread } from './thread.js';

/**
 * A string, so that no bundler can touch it, from a function, so that an unused one is dropped.
 * Each message is a call as in kernel-call.ts, and the
 * first for a kernel brings its compiled module. The input's buffer goes back with the output, so a
 * worker leaves no garbage. A call that throws is handed back, and the worker lives on for the others.
 */
const script = (): string => `const modules = [], instances = [];
function instantiate(module) {
  const { exports } = new WebAssembly.Instance(module, { env: { tick() {} } });
  if (exports.growMemory((exports.memoryBytes() >> 16) + 2) < 0) throw new Error('out of memory');
  return exports;
}
port.onmessage = ({ data: { module, kernel, buffer, length, argument } }) => {
  try {
    const exports = (instances[kernel] ??= instantiate((modules[kernel] ??= module)));
    const memory = new Uint8Array(exports.memory.buffer);
    memory.set(new Uint8Array(buffer, 0, length), exports.inputAddress());
    const report = new Uint32Array(memory.buffer, exports.run(length, argument), ${REPORT_FIELDS});
    const bytes = memory.slice(report[0], report[0] + report[1]);
    port.postMessage({ buffer, result: { bytes, fields: report.slice(2) } }, [buffer, bytes.buffer]);
  } catch {
    instances[kernel] = undefined;
    port.postMessage({ buffer }, [buffer]);
  }
};`;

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

export class KernelWorker<Call extends { request: Request }> extends Thread {
  /** The unanswered calls, oldest first. */
  readonly calls: Call[] = [];
  /** The kernels that it was sent. A request names one by its place here. */
  private readonly modules: WebAssembly.Module[] = [];

  constructor(onReply: (call: Call, reply: Reply) => void) {
    super(script());
    this.onMessage = (reply): void => {
      const call = this.calls.shift() as Call;
      if (this.calls.length === 0) this.rest();
      onReply(call, reply as Reply);
    };
  }

  /** Throws if the runtime cannot pass `module` on. Until the worker is ready, calls keep their input. */
  send(call: Call, module: WebAssembly.Module): void {
    const { request } = call;
    const known = this.modules.indexOf(module);
    const message = known < 0 ? { module, kernel: this.modules.length } : { kernel: known };
    // Posting the buffer itself would copy it twice, with all of its spare room.
    const buffer = this.isReady ? request.buffer : request.buffer.slice(0, request.length);
    this.post({ ...request, ...message, buffer }, [buffer]);
    if (known < 0) this.modules.push(module);
    this.calls.push(call);
  }
}
