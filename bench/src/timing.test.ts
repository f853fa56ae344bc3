import { expect, it, vi } from 'vitest';
import { assertSame } from './case.js';
import { race } from './timing.js';

const check = (result) => assertSame(result, [1]);

it('checks a result that differs from the one before, even in a reused buffer', async () => {
  const buffer = new Uint8Array(1);
  let calls = 0;
  const run = () => buffer.fill(++calls === 3 ? 2 : 1);
  await expect(race([{ input: '', run, check }], 0, 1e-9)).rejects.toThrow('wrong result');
});

it('does not repeat a slow check for equal results', async () => {
  const entrant = { input: '', run: vi.fn(() => Uint8Array.of(1)), check: vi.fn(check) };
  await race([entrant], 0, 1e-9);
  expect(entrant.run.mock.calls.length).toBeGreaterThan(3);
  expect(entrant.check).toHaveBeenCalledOnce();
});
