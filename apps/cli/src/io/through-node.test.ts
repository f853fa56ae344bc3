import { Transform } from 'node:stream';
import { collect } from '@dopql/catalog/chunks';
import { expect, it, vi } from 'vitest';
import { throughNode } from './through-node.js';

/** Looks at a chunk only a turn after it was written. */
const slowCopy = () =>
  new Transform({
    transform: (chunk, _, done) => setImmediate(() => done(null, Buffer.from(chunk))),
  });

async function* counting(end, onEnd) {
  const reused = new Uint8Array(1);
  try {
    for (let i = 0; i < end; i++) yield reused.fill(i);
  } finally {
    onEnd?.();
  }
}

it('lets the source reuse its buffer', async () => {
  expect([...(await collect(throughNode(counting(4), slowCopy())))]).toEqual([0, 1, 2, 3]);
});

it('fails if the source does, so that a part never passes for the whole', async () => {
  const source = counting(2, () => {
    throw new Error('bad disk');
  });
  await expect(collect(throughNode(source, slowCopy()))).rejects.toThrow('bad disk');
});

it('fails if the stream does, and closes the source', async () => {
  const onEnd = vi.fn();
  const failing = new Transform({ transform: (_chunk, _, done) => done(new Error('bad coder')) });
  await expect(collect(throughNode(counting(Infinity, onEnd), failing))).rejects.toThrow(
    'bad coder',
  );
  await vi.waitFor(() => expect(onEnd).toHaveBeenCalled());
});
