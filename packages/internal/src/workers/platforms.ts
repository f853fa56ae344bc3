/** What differs between Node, Bun, Deno and browsers: starting a worker with no file, counting cores, yielding. */
import { REPORT_FIELDS } from './kernel-call.js';

/**
 * A string, so that no bundler can touch it. Each message is a call as in kernel-call.ts, and the
 * first for a kernel brings its compiled module. The input's buffer goes back with the output, so a
 * worker leaves no garbage. A call that throws is handed back, and the worker lives on for the others.
 */
function workerScript(port: string): string {
  return `const port = ${port}, modules = [], instances = [];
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
}

/** A worker, whatever the runtime. */
export interface PlatformWorker {
  post(message: unknown, transfer?: ArrayBuffer[]): void;
  /** Whether the worker keeps the process alive, where it can. */
  hold(isHeld: boolean): void;
  stop(): void;
}

/** What a worker reports to. */
export interface WorkerEvents {
  onMessage(message: unknown): void;
  onFailure(cause: unknown): void;
}

interface NodeWorker {
  on(event: string, listener: (value: unknown) => void): void;
  postMessage(message: unknown, transfer?: ArrayBuffer[]): void;
  ref(): void;
  unref(): void;
  terminate(): unknown;
}

interface NodeModules {
  worker_threads: { Worker: new (script: string, options: object) => NodeWorker };
  os: { availableParallelism?(): number };
  fs: { readFileSync(path: string, encoding: string): string };
}

/** A module of Node's, reached with no import that a browser or a bundler would trip over. */
function nodeModule<Name extends keyof NodeModules>(name: Name): NodeModules[Name] | undefined {
  const { process } = globalThis as {
    process?: { getBuiltinModule?(name: string): NodeModules[Name] };
  };
  return process?.getBuiltinModule?.(`node:${name}`);
}

let cores: number | undefined;

/** How many threads the machine runs at once. */
export function countCores(): number {
  return (cores ??=
    nodeModule('os')?.availableParallelism?.() || globalThis.navigator?.hardwareConcurrency || 1);
}

/**
 * The bytes of address space left under `ulimit -v`, or `Infinity` where no limit is known. It must
 * be asked beforehand: a thread that cannot reserve its heap aborts the whole process.
 */
export function addressSpaceLeft(): number {
  // Deno would ask its user for permission.
  const fs = 'Deno' in globalThis ? undefined : nodeModule('fs');
  const read = (file: string, field: RegExp): number =>
    Number(fs?.readFileSync(`/proc/self/${file}`, 'latin1').match(field)?.[1]);
  try {
    const limit = read('limits', /^Max address space +(\d+)/m);
    return Number.isNaN(limit) ? Infinity : limit - 1024 * read('status', /^VmSize:\s+(\d+)/m);
  } catch {
    return Infinity;
  }
}

/** Starts a worker. Throws where there are none, but a refusal may also come later, as a failure. */
export function startPlatformWorker(events: WorkerEvents): PlatformWorker {
  const node = nodeModule('worker_threads');
  return node ? startNodeWorker(node, events) : startWebWorker(events);
}

function startNodeWorker(
  { Worker }: NodeModules['worker_threads'],
  events: WorkerEvents,
): PlatformWorker {
  const script = workerScript("process.getBuiltinModule('node:worker_threads').parentPort");
  // The host's flags and NODE_OPTIONS would load its preloads and loaders again in each worker.
  // It prints nothing, and piping its output would open the host's standard streams.
  const worker = new Worker(script, {
    eval: true,
    execArgv: [],
    env: {},
    stdout: true,
    stderr: true,
  });
  worker.on('message', events.onMessage);
  for (const event of ['error', 'messageerror', 'exit']) worker.on(event, events.onFailure);
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    hold: (isHeld) => (isHeld ? worker.ref() : worker.unref()),
    stop: () => void worker.terminate(),
  };
}

function startWebWorker(events: WorkerEvents): PlatformWorker {
  // A module that cannot be received must fail aloud, or its call would wait for ever.
  const script = `${workerScript('self')}
port.onmessageerror = () => { throw new Error('cannot receive a message'); };`;
  const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  let worker: Worker;
  try {
    worker = new Worker(url);
  } catch (error) {
    URL.revokeObjectURL(url);
    throw error;
  }
  worker.onmessage = ({ data }) => events.onMessage(data);
  worker.onerror = worker.onmessageerror = (event: Event) => {
    event.preventDefault();
    events.onFailure(event);
  };
  return {
    post: (message, transfer = []) => worker.postMessage(message, transfer),
    hold: () => undefined,
    stop() {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
  };
}

/** Resolves once the event loop has had a turn. A timer would be slowed down in a hidden tab. */
export function nextTurn(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
  return new Promise((resolve) => {
    if (setImmediate) return setImmediate(resolve);
    if (typeof MessageChannel !== 'function') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}
