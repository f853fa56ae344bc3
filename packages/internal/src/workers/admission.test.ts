import { afterEach, expect, it, vi } from 'vitest';
import { Admission } from './admission.js';
import { countCores } from './platforms.js';

afterEach(() => vi.useRealTimers());

it('admits two calls, and the next as one ends or outstays its place', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const started = [];
  const calls = [0, 1, 2, 3, 4].map(() => new Admission(countCores()));
  calls.forEach(({ granted }, i) => granted.then(() => started.push(i)));
  async function after(action) {
    action();
    await Promise.resolve();
    return started.join('');
  }
  expect(await after(() => calls[0].leaveIfOverdue())).toBe('01');
  expect(await after(() => [calls[0].leave(), calls[0].leave()])).toBe('012');
  // One that is aborted in the queue frees no place.
  expect(await after(() => calls[4].leave())).toBe('0124');
  vi.advanceTimersByTime(1001);
  expect(await after(() => calls[1].leaveIfOverdue())).toBe('01243');
});
