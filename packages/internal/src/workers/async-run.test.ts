import { expect, it, vi } from 'vitest';
import { AsyncRun } from './async-run.js';

it('lets an admission lapse during output, and leaves it at the end', async () => {
  const events = [];
  const admission = {
    granted: Promise.resolve(),
    leaveIfOverdue: () => events.push('check'),
    leave: () => events.push('leave'),
  };
  const coder = { push: (chunk) => [chunk], finish: () => [], close: () => events.push('close') };
  const output = await new AsyncRun(coder, {}).collect(
    [Uint8Array.of(1), Uint8Array.of(2)],
    admission,
  );
  expect([[...output], events]).toEqual([
    [1, 2],
    ['check', 'check', 'close', 'leave'],
  ]);
});

it('closes a waiting coder on an abort, and never resumes it', async () => {
  const resumed = vi.fn();
  const controller = new AbortController();
  let wake;
  function* finish() {
    yield new Promise((resolve) => {
      wake = resolve;
      setImmediate(() => controller.abort('stop'));
    });
    resumed();
  }
  const close = vi.fn(() => wake());
  const run = new AsyncRun({ finish, close }, { signal: controller.signal });
  await expect(run.collect([])).rejects.toBe('stop');
  expect([resumed.mock.calls.length, close.mock.calls.length]).toEqual([0, 1]);
});
