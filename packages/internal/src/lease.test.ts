import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { Kernel, Lease, MAX_SHARED_INSTANCES } from './index.js';

/** A kernel, and streams whose whole state is a counter in the instance's first byte. */
function counters() {
  const counts = { instances: 0, saves: 0 };
  const kernel = new Kernel('AAAA', () => {
    counts.instances++;
    return { memory: { buffer: new ArrayBuffer(64) }, growMemory: () => 0, heapBase: () => 0 };
  });
  function open() {
    let saved = 0;
    const lease = new Lease(kernel, {
      save({ bytes }) {
        counts.saves++;
        saved = bytes[0];
      },
      restore: ({ bytes }) => (bytes[0] = saved),
    });
    return { lease, step: () => ++lease.acquire().bytes[0] };
  }
  return { counts, kernel, open };
}

afterEach(() => vi.unstubAllGlobals());

it('keeps the state of each stream, in any order, on a few instances', () => {
  const action = fc.tuple(fc.nat(11), fc.constantFrom('step', 'step', 'step', 'reopen', 'call'));
  const property = fc.property(fc.array(action, { size: 'max', maxLength: 200 }), (actions) => {
    const { counts, kernel, open } = counters();
    const streams = Array.from({ length: 12 }, open);
    const expected = streams.map(() => 0);
    for (const [i, what] of actions) {
      if (what === 'step') expect(streams[i].step()).toBe(++expected[i]);
      else if (what === 'call') kernel.use(1, ({ bytes }) => bytes.fill(99));
      else {
        streams[i].lease.release();
        [streams[i], expected[i]] = [open(), 0];
      }
    }
    expect(counts.instances).toBeLessThanOrEqual(MAX_SHARED_INSTANCES + 1);
  });
  fc.assert(property, { seed: 1 });
});

it('never saves a busy stream, while abandoned ones come and go', () => {
  const { counts, open } = counters();
  const busy = open();
  for (let i = 0; i < 100; i++) {
    busy.step();
    open().step();
  }
  expect(counts).toEqual({ instances: MAX_SHARED_INSTANCES, saves: 101 - MAX_SHARED_INSTANCES });
});

it('refuses to go on after its release, and gives its instance back once', () => {
  const { open } = counters();
  const { lease, step } = open();
  step();
  lease.release();
  lease.release();
  expect(step).toThrow('ended');
  expect(open().lease.acquire()).not.toBe(open().lease.acquire());
});

it('bounds the instances without WeakRef', () => {
  vi.stubGlobal('WeakRef', undefined);
  const { counts, open } = counters();
  for (let i = 0; i < 20; i++) open().step();
  expect(counts.instances).toBe(MAX_SHARED_INSTANCES);
});
