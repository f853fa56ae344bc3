import { afterEach, expect, it, vi } from 'vitest';
import { AsyncRun } from './async-run.js';

afterEach(() => vi.useRealTimers());

it('lets other work in after 10 ms of its own, however long it waits for input', () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const stream = new AsyncRun(undefined, {}, () => 1).forStream({
    push(chunk) {
      vi.advanceTimersByTime(4);
      return [chunk];
    },
  });
  const pauses = Array.from({ length: 6 }, () => {
    vi.advanceTimersByTime(1000);
    return [...stream.push(Uint8Array.of(1))].some((item) => item instanceof Promise);
  });
  expect(pauses).toEqual([false, false, true, false, false, true]);
});
