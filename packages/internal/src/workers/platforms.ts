/** What differs between Node, Bun, Deno and browsers: starting a worker with no file, counting cores, yielding. */

/** A worker, whatever the runtime. */
export interface PlatformWorker {
  post(message: unknown, transfer: ArrayBuffer[]): void;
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
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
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
export function startPlatformWorker(script: string, events: WorkerEvents): PlatformWorker {
  const node = nodeModule('worker_threads');
  return node ? startNodeWorker(node, script, events) : startWebWorker(script, events);
}

function startNodeWorker(
  { Worker }: NodeModules['worker_threads'],
  body: string,
  events: WorkerEvents,
): PlatformWorker {
  const script = `const port = process.getBuiltinModule('node:worker_threads').parentPort;\n${body}`;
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

function startWebWorker(body: string, events: WorkerEvents): PlatformWorker {
  // A module that cannot be received must fail aloud, or its call would wait for ever.
  const script = `const port = self;
${body}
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
    post: (message, transfer) => worker.postMessage(message, transfer),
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
