import { afterEach, expect, it, vi } from 'vitest';
import { catchCodecError } from '../testing/index.js';
import { Kernel } from './index.js';

/** Its WebAssembly never compiles, as under a strict CSP, so it falls back to this plain path. */
function fakeKernel() {
  return new Kernel('AAAA', () => {
    const memory = { buffer: new ArrayBuffer(0) };
    const growMemory = (pages) => {
      memory.buffer = new ArrayBuffer(memory.buffer.byteLength + pages * 65_536);
      return 0;
    };
    return { memory, growMemory, heapBase: () => 64 };
  });
}

const itself = (instance) => instance;

afterEach(() => {
  vi.unstubAllGlobals();
});

it('lends the memory asked for, and the same instance again', () => {
  const kernel = fakeKernel();
  const instance = kernel.use(100_000, itself);
  expect(instance.bytes.length - instance.base).toBeGreaterThanOrEqual(100_000);
  expect(kernel.use(10, itself)).toBe(instance);
});

it('gives a nested call an instance of its own', () => {
  const kernel = fakeKernel();
  expect(kernel.use(10, (outer) => kernel.use(10, (inner) => inner === outer))).toBe(false);
});

it('lets go of the memory of a large job', () => {
  const kernel = fakeKernel();
  kernel.use(2 ** 27, itself);
  expect(kernel.use(10, itself).bytes.length).toBe(65_536);
});

it('lets no WeakRef hold an instance that has since grown large', () => {
  const targets = [];
  class Watched extends WeakRef {
    constructor(target) {
      super(target);
      targets.push(target);
    }
  }
  vi.stubGlobal('WeakRef', Watched);
  const kernel = fakeKernel();
  const instance = kernel.use(2 ** 22, itself);
  expect(kernel.use(2 ** 27, itself)).toBe(instance);
  expect(targets).toEqual([[]]);
});

it('needs no WeakRef', () => {
  vi.stubGlobal('WeakRef', undefined);
  expect(fakeKernel().use(2 ** 22, () => 'done')).toBe('done');
});

it('refuses more than a kernel can address', () => {
  expect(catchCodecError(() => fakeKernel().use(2 ** 31, itself)).code).toBe('OUT_OF_MEMORY');
});
