import { afterEach, expect, it, vi } from 'vitest';
import { Spares } from './spares.js';

const MIB = 2 ** 20;
afterEach(() => vi.unstubAllGlobals());

/** Spares whose items are their own sizes, and a function that acts as a collection would. */
function setUp(maxCount = 4) {
  const references = [];
  vi.stubGlobal('WeakRef', function (target) {
    references.push(this);
    this.deref = () => target;
  });
  const collect = () => references.forEach((reference) => (reference.deref = () => undefined));
  return { spares: new Spares(maxCount, (size) => size), collect };
}

it.each([
  [[MIB, MIB], MIB],
  [[2 * MIB + 1], undefined],
  [[MIB, MIB, 1], undefined],
])('of %j bytes, a collection leaves %s', (sizes, left) => {
  const { spares, collect } = setUp();
  for (const size of sizes) spares.offer(size);
  spares.offer(spares.take());
  collect();
  expect(spares.take()).toBe(left);
});

it('holds large items again after a collection', () => {
  const { spares, collect } = setUp();
  spares.offer(3 * MIB);
  collect();
  spares.offer(4 * MIB);
  expect([spares.take(), spares.take()]).toEqual([4 * MIB, undefined]);
});

it('drops a huge item, and the oldest of too many', () => {
  const { spares } = setUp(2);
  for (const size of [1, 2, 3, 129 * MIB]) spares.offer(size);
  expect([spares.take(), spares.take(), spares.take()]).toEqual([3, 2, undefined]);
});

it('gives the newest item that fits', () => {
  const { spares } = setUp();
  for (const size of [7, 9, 2]) spares.offer(size);
  const fits = (size) => size > 5;
  expect([1, 2, 3].map(() => spares.take(fits))).toEqual([9, 7, undefined]);
  expect(spares.take()).toBe(2);
});

it('keeps up to 32 MiB where there is no WeakRef', () => {
  vi.stubGlobal('WeakRef', undefined);
  const spares = new Spares(4, (size) => size);
  for (const size of [20 * MIB, 21 * MIB]) spares.offer(size);
  expect([spares.take(), spares.take()]).toEqual([20 * MIB, undefined]);
});
