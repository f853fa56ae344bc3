import { availableParallelism } from 'node:os';
import { concatBytes } from '@dopql/internal';
import {
  cut,
  proseBytes,
  randomBytes,
  sameBytes,
  seededRandom,
  throughStream,
} from '@dopql/internal/testing';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  bits,
  block,
  bytesThatSpell,
  stream,
  streamWithHiddenBlock,
} from './decode/writer.model.js';
import { decode, decodeAsync, decodeStream, encode, encodeAsync, encodeStream } from './index.js';

const hasWebAssembly = typeof WebAssembly === 'object';
// Enough for workers to be worth starting, in both directions.
const DATA = concatBytes([randomBytes(1_600_000), new Uint8Array(3e6), proseBytes(700_000)]);
const FILE = encode(DATA, { level: 1 });

let started = [];
const note = (worker) => started.push(worker);
const running = () => started.filter(({ threadId }) => threadId !== -1);
/** A worker that still holds an abandoned block starts to rest only after it. */
async function allStopped() {
  for (; running().length > 0; await new Promise((resolve) => setImmediate(resolve))) {
    vi.runAllTimers();
  }
}

// Time stands still, so a resting worker stops only when a test lets it.
beforeEach(() => {
  started = [];
  process.on('worker', note);
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
});

afterEach(async () => {
  await allStopped();
  vi.useRealTimers();
  vi.restoreAllMocks();
  process.off('worker', note);
});

/** Has the scheduler start its workers through `create(Worker, script, options)`. */
function replaceWorker(create) {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const real = process.getBuiltinModule;
  const replaced = {
    Worker: function (script, options) {
      return create(Worker, script, options);
    },
  };
  vi.spyOn(process, 'getBuiltinModule').mockImplementation((name) =>
    name === 'node:worker_threads' ? replaced : real(name),
  );
}

describe.runIf(hasWebAssembly)('workers', () => {
  it.each([1, 2, 3])('give the bytes of one call when there are %d', async (workers) => {
    expect(sameBytes(await encodeAsync(DATA, { level: 1, workers }), FILE)).toBe(true);
    expect(sameBytes(await decodeAsync(FILE, { workers }), DATA)).toBe(true);
    expect(started).toHaveLength(workers === 1 ? 0 : workers);
  });

  it.each([1, 2, 3])('count the calling thread among %d when asked to', async (workers) => {
    const options = { level: 1, workers, useCallingThread: true };
    expect(sameBytes(await encodeAsync(DATA, options), FILE)).toBe(true);
    expect(sameBytes(await decodeAsync(FILE, options), DATA)).toBe(true);
    expect(started).toHaveLength(workers - 1);
  });

  it('serve the next call too', async () => {
    for (let call = 0; call < 3; call++)
      expect(sameBytes(await decodeAsync(FILE, { workers: 2 }), DATA)).toBe(true);
    expect(started).toHaveLength(2);
  });

  it('serve streams', async () => {
    const file = await throughStream(
      encodeStream({ level: 1, workers: 2 }),
      cut(DATA, [65_536, 3]),
    );
    expect(sameBytes(file, FILE)).toBe(true);
    expect(
      sameBytes(await throughStream(decodeStream({ workers: 2 }), cut(FILE, [9001, 3])), DATA),
    ).toBe(true);
    expect(started).toHaveLength(2);
  });

  it('are not started for small inputs, nor by default in streams', async () => {
    await decodeAsync(await encodeAsync(DATA.subarray(0, 500_000), { level: 1, workers: 4 }), {
      workers: 4,
    });
    await throughStream(decodeStream(), [FILE]);
    expect(started).toHaveLength(0);
  });

  it('survive false magics, and a whole block hidden in another', async () => {
    const spelt = [0x314159265359, 0x177245385090].map((magic) =>
      encode(bytesThatSpell(magic, 250_000, seededRandom(1)), { level: 1 }),
    );
    const hidden = streamWithHiddenBlock(proseBytes(50), 5000);
    const file = concatBytes([hidden, FILE, ...spelt, ...Array(20).fill(hidden), spelt[0]]);
    const expected = decode(file);
    expect(sameBytes(await decodeAsync(file, { workers: 2 }), expected)).toBe(true);
    expect(
      sameBytes(await throughStream(decodeStream({ workers: 2 }), cut(file, [5003])), expected),
    ).toBe(true);
    expect(started.length).toBeGreaterThanOrEqual(2);
  });

  it('hold no queue of guesses that reading has passed', async () => {
    // The true start is too near a false magic to be sent, so reading never waits for a worker.
    const magic = bits(0x314159265359, 48);
    const moreSelectors = `${magic}${'0'.repeat(3000)}${magic}0`;
    const decoy = stream([block([1, 2, 3], { tables: 6, moreSelectors })]);
    const before = process.memoryUsage().arrayBuffers;
    let peak = 0;
    const onProgress = () => (peak = Math.max(peak, process.memoryUsage().arrayBuffers - before));
    const output = await decodeAsync(concatBytes(Array(4000).fill(decoy)), {
      workers: 2,
      onProgress,
    });
    expect(output).toHaveLength(12_000);
    expect(started.length).toBeGreaterThan(0);
    expect(peak).toBeLessThan(50e6);
  });

  it.each([
    ['a flipped bit', FILE.with(1_700_000, FILE[1_700_000] ^ 1), {}],
    ['a cut', FILE.subarray(0, 1_700_000), {}],
    ['the limit', FILE, { maxOutputLength: 2e6 }],
  ])('end with the error of one call for %s', async (_, file, options) => {
    const error = await decodeAsync(file, { workers: 2, ...options }).catch((thrown) => thrown);
    expect(() => decode(file, options)).toThrow(error);
    expect(started).toHaveLength(2);
  });

  it.each([
    [encodeAsync, DATA, false],
    [encodeAsync, DATA, true],
    [decodeAsync, FILE, false],
    [decodeAsync, FILE, true],
  ])('end on an abort (%#)', async (run, input, useCallingThread) => {
    const controller = new AbortController();
    process.once('worker', () => controller.abort('stop'));
    await expect(
      run(input, { workers: 2, useCallingThread, signal: controller.signal }),
    ).rejects.toBe('stop');
    await allStopped();
  });

  it('fail both sides of a stream whose input is cut off', async () => {
    const { readable, writable } = decodeStream({ workers: 2 });
    const sides = await Promise.allSettled([
      ReadableStream.from([FILE.subarray(0, 1_700_000)]).pipeTo(writable),
      readable.pipeTo(new WritableStream()),
    ]);
    expect(sides.map(({ reason }) => reason?.code)).toEqual(['TRUNCATED', 'TRUNCATED']);
    expect(started).toHaveLength(2);
  });

  it('keep no process alive after an abort, and serve the next call', async () => {
    const held = new Set();
    replaceWorker((Worker, script, options) => {
      const worker = new Worker(script, options);
      return Object.assign(worker, {
        ref: () => held.add(worker),
        unref: () => held.delete(worker),
      });
    });
    const controller = new AbortController();
    const options = {
      workers: 2,
      signal: controller.signal,
      onProgress: () => controller.abort('stop'),
    };
    await expect(decodeAsync(FILE, options)).rejects.toBe('stop');
    expect(held.size).toBe(0);
    expect(sameBytes(await decodeAsync(FILE, { workers: 2 }), DATA)).toBe(true);
    expect(started).toHaveLength(2);
  });

  it('end when a stream is cancelled', async () => {
    const reader = ReadableStream.from([DATA])
      .pipeThrough(encodeStream({ level: 1, workers: 2 }))
      .getReader();
    await reader.read();
    expect(running()).toHaveLength(2);
    await reader.cancel();
    await allStopped();
  });

  it('end when a stream is left alone, and start again when it goes on', async () => {
    const { readable, writable } = encodeStream({ level: 1, workers: 2 });
    const output = new Response(readable).arrayBuffer();
    const writer = writable.getWriter();
    await writer.write(DATA.subarray(0, 1_550_000));
    // A write may settle before all its blocks are handed out, but the next one waits for that.
    await writer.write(new Uint8Array(0));
    // Until both rest, one may only be waiting for the other, and would be replaced if it stopped.
    while (vi.getTimerCount() < 2) await new Promise(setImmediate);
    await allStopped();
    expect([started.length, running().length]).toEqual([2, 0]);
    await writer.write(DATA.subarray(1_550_000));
    await writer.close();
    expect(sameBytes(new Uint8Array(await output), FILE)).toBe(true);
    expect(started).toHaveLength(4);
  });

  it.each([
    [
      'at once',
      () => {
        throw new Error('refused');
      },
    ],
    ['later', (Worker, _, options) => new Worker('throw new Error("refused")', options)],
  ])('leave the work to the calling thread when refused %s', async (_, create) => {
    replaceWorker(create);
    for (const useCallingThread of [false, true]) {
      const options = { level: 1, workers: 2, useCallingThread };
      expect(sameBytes(await encodeAsync(DATA, options), FILE)).toBe(true);
      expect(sameBytes(await decodeAsync(FILE, options), DATA)).toBe(true);
    }
  });

  /** Workers that run `statement` in place of their call number `count`. */
  const sabotage = (count, statement) =>
    replaceWorker((Worker, script, options) => {
      const changed = script.replace(/try \{/, `try { if (++seen === ${count}) ${statement};`);
      return new Worker(`let seen = 0; ${changed}`, options);
    });

  it('fail the call if one dies within a block, and are replaced for the next', async () => {
    sabotage(3, 'process.exit()');
    await expect(decodeAsync(FILE, { workers: 2 })).rejects.toMatchObject({
      code: 'WORKER_FAILED',
    });
    vi.restoreAllMocks();
    await allStopped();
    expect(sameBytes(await decodeAsync(FILE, { workers: 2 }), DATA)).toBe(true);
  });

  it('hand back a block whose kernel throws, and live on for other calls', async () => {
    sabotage(3, 'throw new Error("trap")');
    const outputs = await Promise.all([1, 2, 3].map(() => decodeAsync(FILE, { workers: 2 })));
    expect(outputs.map((output) => sameBytes(output, DATA))).toEqual([true, true, true]);
    expect(running()).toEqual(started);
  });

  it('are shared by calls at once, which survive the failures and aborts of others', async () => {
    const options = { level: 1, workers: 2 };
    const controller = new AbortController();
    const aborting = { ...options, signal: controller.signal };
    const damaged = FILE.with(900_000, FILE[900_000] ^ 1);
    const outcomes = await Promise.allSettled([
      encodeAsync(DATA, options).then((file) => sameBytes(file, FILE)),
      decodeAsync(FILE, { ...aborting, onProgress: () => controller.abort('stop') }),
      decodeAsync(damaged, options).catch(({ code }) => typeof code),
      encodeAsync(DATA, aborting),
      decodeAsync(FILE, options).then((output) => sameBytes(output, DATA)),
      throughStream(decodeStream(options), [FILE]).then((output) => sameBytes(output, DATA)),
    ]);
    const values = outcomes.map(({ value, reason }) => value ?? reason);
    expect(values).toEqual([true, 'stop', 'string', 'stop', true, true]);
    expect(started.length).toBeLessThanOrEqual(Math.max(2, availableParallelism()));
  });

  it('serve a call on no more threads than it asks for', async () => {
    const busy = new Set();
    let mostBusy = 0;
    replaceWorker((Worker, script, options) => {
      const worker = new Worker(script, options);
      // A worker keeps the process alive exactly while it has calls.
      worker.ref = () => (mostBusy = Math.max(mostBusy, busy.add(worker).size));
      worker.unref = () => busy.delete(worker);
      return worker;
    });
    await decodeAsync(FILE, { workers: 4 });
    expect([started.length, mostBusy]).toEqual([4, 4]);
    mostBusy = 0;
    await decodeAsync(FILE, { workers: 2 });
    expect(mostBusy).toBe(2);
  });
});

it.runIf(!hasWebAssembly)(
  'works on the calling thread without WebAssembly, and lets timers run',
  async () => {
    let ticks = 0;
    const timer = setInterval(() => ticks++);
    const output = await decodeAsync(FILE, { workers: 2 });
    clearInterval(timer);
    expect(sameBytes(output, DATA)).toBe(true);
    expect(started).toHaveLength(0);
    expect(ticks).toBeGreaterThan(0);
  },
);
