import { once } from 'node:events';
import { catchCodecError, fromUtf8, proseBytes, utf8 } from '@dopql/internal/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import { CodecError, decode, decodeAsync, encode, encodeAsync, pack } from '../index.js';

const PROSE = proseBytes(30_000);
const TEXT = encode(PROSE);
/** Six nested counters, which would run for days and never repeat a state. */
const HOSTILE = pack(`ip${`r${'i'.repeat(255)}p`.repeat(6)}ridl${'dql'.repeat(6)}q`);

const workers = [];
const note = (worker) => workers.push(worker);
const running = () => workers.filter(({ threadId }) => threadId !== -1);
const stopAll = () => Promise.all(running().map((worker) => worker.terminate()));
beforeAll(() => void process.on('worker', note));
afterAll(async () => {
  process.off('worker', note);
  await stopAll();
});
afterEach(() => vi.restoreAllMocks());

/** Has the calls start their workers through `create(Worker, options)`. */
async function replaceWorker(create) {
  await stopAll();
  const real = process.getBuiltinModule;
  const { Worker } = real('node:worker_threads');
  const replaced = {
    Worker: function (_, options) {
      return create(Worker, options);
    },
  };
  vi.spyOn(process, 'getBuiltinModule').mockImplementation((name) =>
    name === 'node:worker_threads' ? replaced : real(name),
  );
}

const forbid = () =>
  replaceWorker(() => {
    throw new Error('forbidden');
  });

describe.each([
  ['on workers', () => {}],
  ['where workers are forbidden', forbid],
])('%s', (_, setUp) => {
  it('give the results of the synchronous calls', async () => {
    await setUp();
    const framed = new Uint8Array([1, ...PROSE, 2]).subarray(1, -1);
    expect(await encodeAsync(framed)).toBe(TEXT);
    expect(framed).toEqual(PROSE);
    expect(await decodeAsync(utf8(`> ${TEXT}`))).toEqual(PROSE);
    const options = { wrap: 20, strategy: 'table' };
    expect(await encodeAsync('héllo', options)).toBe(encode('héllo', options));
    expect(await decodeAsync(await encodeAsync(''))).toHaveLength(0);
  });

  it.each([
    ['no message', 'Hello', {}],
    ['a cut', `\n${TEXT.slice(0, 500)}`, {}],
    ['a changed digit', `${TEXT.slice(0, 500)}0${TEXT.slice(501)}`, {}],
    ['two messages', `${TEXT} ${TEXT}`, {}],
    ['too many commands', TEXT, { maxCommands: 1000 }],
    ['too many steps', HOSTILE, { maxSteps: 1e5 }],
    ['too much output', TEXT, { maxOutputLength: 100 }],
    ['a wrong limit', TEXT, { maxSteps: -1 }],
    ['a limit that cannot be cloned', TEXT, { maxSteps: () => 1 }],
    ['a wrong input', 5, {}],
  ])('decodeAsync fails as decode does for %s', async (_, text, options) => {
    await setUp();
    const expected = catchCodecError(() => decode(text, options));
    const error = await decodeAsync(text, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(CodecError);
    expect({ ...error, message: error.message }).toEqual({
      ...expected,
      message: expected.message,
    });
  });

  it.each([{ maxCommands: 10 }, { strategy: 'none' }, { wrap: -1 }])(
    'encodeAsync fails as encode does with %j',
    async (options) => {
      await setUp();
      await expect(encodeAsync(PROSE, options)).rejects.toThrow(
        catchCodecError(() => encode(PROSE, options)),
      );
    },
  );

  it('report progress to the end', async () => {
    await setUp();
    const onProgress = vi.fn();
    await decodeAsync(TEXT, { onProgress });
    expect(onProgress).toHaveBeenLastCalledWith({
      fraction: 1,
      bytesRead: TEXT.length,
      bytesWritten: PROSE.length,
    });
  });

  it.each(['an abort', 'a throw from onProgress'])(
    'stop a hostile program on %s, and serve the next call',
    async (how) => {
      await setUp();
      const controller = new AbortController();
      function onProgress({ fraction }) {
        if (fraction < 0.8) return;
        if (how !== 'an abort') throw 'stop';
        // This runs only if the event loop does.
        setImmediate(() => controller.abort('stop'));
      }
      const options = { maxSteps: Infinity, signal: controller.signal, onProgress };
      await expect(decodeAsync(HOSTILE, options)).rejects.toBe('stop');
      expect(fromUtf8(await decodeAsync(encode('next')))).toBe('next');
    },
  );
});

it('stops the worker of an aborted call, and reuses the others', async () => {
  await stopAll();
  for (let i = 0; i < 3; i++) await decodeAsync(TEXT);
  expect(running()).toHaveLength(1);
  const exit = once(running()[0], 'exit');
  const controller = new AbortController();
  const options = {
    maxSteps: Infinity,
    signal: controller.signal,
    onProgress: () => controller.abort('stop'),
  };
  await expect(decodeAsync(HOSTILE, options)).rejects.toBe('stop');
  await exit;
  expect(running()).toHaveLength(0);
});

it('queues a burst of calls, any of which can be aborted while it waits', async () => {
  await stopAll();
  const most = 2 * process.getBuiltinModule('node:os').availableParallelism();
  const controller = new AbortController();
  const texts = Array.from({ length: most + 3 }, (_, i) => `message ${i}`);
  const calls = texts.map((text) => decodeAsync(encode(text)).then(fromUtf8));
  const last = decodeAsync(TEXT, { signal: controller.signal });
  controller.abort('stop');
  await expect(last).rejects.toBe('stop');
  expect(await Promise.all(calls)).toEqual(texts);
  expect(running().length).toBeLessThanOrEqual(most);
});

it('fails with WORKER_FAILED if the worker dies in the call', async () => {
  const options = { maxSteps: Infinity, onProgress: () => void stopAll() };
  await expect(decodeAsync(HOSTILE, options)).rejects.toMatchObject({ code: 'WORKER_FAILED' });
});

it('works where a worker is refused only after its start', async () => {
  await replaceWorker((Worker, options) => new Worker('throw new Error("refused")', options));
  expect(await decodeAsync(utf8(TEXT))).toEqual(PROSE);
});

it('lets the event loop run between the stages where workers are forbidden', async () => {
  await forbid();
  for (const call of [() => encodeAsync(PROSE), () => decodeAsync(TEXT)]) {
    let turns = 0;
    let timer;
    const count = () => (timer = setImmediate(() => count(turns++)));
    count();
    await call();
    clearImmediate(timer);
    expect(turns).toBeGreaterThanOrEqual(4);
  }
});

it('refuses suffixArray', async () => {
  await expect(encodeAsync('a', { suffixArray: () => [] })).rejects.toMatchObject({
    code: 'INVALID_ARGUMENT',
    option: 'suffixArray',
  });
});
