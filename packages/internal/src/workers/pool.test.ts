/** The pool and its queues, on workers that answer only when a test tells them to. */
import { EventEmitter } from 'node:events';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { BlockQueue } from './block-queue.js';
import { pool } from './pool.js';

const CORES = 2;
const workers = new Set();
/** The argument of each call, in the order in which workers received them. */
let received;

class ManualWorker extends EventEmitter {
  requests = [];
  isHeld = true;

  constructor() {
    super();
    workers.add(this);
  }

  postMessage(request) {
    this.requests.push(request);
    received.push(request.argument);
  }

  ref = () => (this.isHeld = true);
  unref = () => (this.isHeld = false);
  terminate = () => workers.delete(this);

  answer() {
    const { buffer, argument } = this.requests.shift();
    this.emit('message', { buffer, result: { fields: [argument] } });
  }
}

const busyWorkers = () => [...workers].filter(({ requests }) => requests.length > 0);
const kernel = { compile: () => kernel };

function start(argument, count) {
  const queue = new BlockQueue(kernel, {}, CORES);
  for (let i = 0; i < count; i++) queue.add(new Uint8Array(1), argument, i);
  return queue;
}

function answerAll() {
  while (busyWorkers().length > 0) for (const worker of busyWorkers()) worker.answer();
}

beforeEach(() => {
  received = [];
  const modules = {
    'node:worker_threads': { Worker: ManualWorker },
    'node:os': { availableParallelism: () => CORES },
  };
  vi.spyOn(process, 'getBuiltinModule').mockImplementation((name) => modules[name]);
  vi.useFakeTimers();
});

afterEach(() => {
  answerAll();
  vi.runAllTimers();
  vi.useRealTimers();
  vi.restoreAllMocks();
});

it('lets clients take turns, a call each', () => {
  start(1, 8);
  start(2, 3);
  start(3, 3);
  answerAll();
  // The first client had filled both workers before the others came.
  expect(received.join('')).toBe('1111' + '123123123' + '1');
});

it('holds the process for a client that waits behind abandoned calls', () => {
  start(1, 4).close();
  expect(busyWorkers().map(({ isHeld }) => isHeld)).toEqual([false, false]);
  start(2, 1);
  expect(received).not.toContain(2);
  expect(busyWorkers().map(({ isHeld }) => isHeld)).toEqual([true, true]);
});

it('holds the process exactly while a call is pending, in any order of events', () => {
  const event = fc.tuple(fc.constantFrom('start', 'abort', 'answer', 'answer', 'die'), fc.nat(99));
  fc.assert(
    fc.property(fc.array(event, { size: 'medium' }), (events) => {
      const runs = [];
      for (const [kind, choice] of events) {
        const pick = (list) => list[choice % list.length];
        if (kind === 'start') runs.push(start(runs.length, 1 + (choice % 6)));
        if (kind === 'abort') pick(runs)?.close();
        if (kind === 'answer') pick(busyWorkers())?.answer();
        // One that has never answered counts as refused, which moves the work to the calling thread.
        const ready = [...workers].filter((_, i) => [...pool.workers][i].isReady);
        if (kind === 'die') pick(ready)?.emit('exit');
        const isPending = runs.some(({ blocks }) => blocks.some(({ outcome }) => !outcome));
        expect([...workers].some(({ isHeld }) => isHeld)).toBe(isPending);
      }
      answerAll();
      for (const [argument, { blocks }] of runs.entries()) {
        for (const { result, reason } of blocks.map(({ outcome }) => outcome)) {
          expect([argument, 'WORKER_FAILED']).toContain(result?.fields[0] ?? reason.code);
        }
      }
    }),
    { numRuns: 300 },
  );
});
