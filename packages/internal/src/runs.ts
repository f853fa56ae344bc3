/** Runs, as the stages of `.dopqlz` hand them to each other without expanding them. */
import { typeName, wrongType } from './checks.js';
import { CodecError } from './errors.js';

/**
 * A batch of runs. Run `i` is `lengths[i]` long, at least 1, and starts with `heads[i]`. In a run of
 * bytes the rest are the same byte, and in a run of move-to-front ranks they are zeros.
 *
 * A batch that a function yields is lent: its arrays are overwritten when the next is asked for.
 */
export interface Runs {
  heads: Uint8Array;
  lengths: Float64Array;
}

/** The most runs in a batch of ours, which stays in the cache from one stage to the next. */
export const RUNS_A_BATCH = 8192;

/** The batches of `runs`, checked, and cut to `RUNS_A_BATCH`. The lengths are the kernel's to check. */
export function* batchesOf(runs: Iterable<Runs>): Generator<Runs, void, undefined> {
  if (typeof runs?.[Symbol.iterator] !== 'function') throw wrongType('runs', 'iterable', runs);
  for (const batch of runs) {
    const { heads, lengths } = batch ?? {};
    const areArrays = typeName(heads) === 'Uint8Array' && typeName(lengths) === 'Float64Array';
    if (!areArrays || heads.length !== lengths.length) {
      const message = 'a batch needs a Uint8Array of heads and a Float64Array of as many lengths';
      throw new CodecError('INVALID_ARGUMENT', message);
    }
    for (let at = 0; at < heads.length; at += RUNS_A_BATCH) {
      const end = at + RUNS_A_BATCH;
      yield { heads: heads.subarray(at, end), lengths: lengths.subarray(at, end) };
    }
  }
}

/** The bytes of a kernel's memory that hold a batch: its lengths, and then its heads. */
export const BATCH_BYTES = 9 * RUNS_A_BATCH;

/** A view of `count` runs in a kernel's `memory`, from `address` on, which is a multiple of 8. */
export function batchAt(memory: Uint8Array, address: number, count: number): Runs {
  return {
    heads: new Uint8Array(memory.buffer, address + 8 * RUNS_A_BATCH, count),
    lengths: new Float64Array(memory.buffer, address, count),
  };
}

/** Copies a batch to a kernel's `memory`, as {@link batchAt} reads it. */
export function copyBatch({ heads, lengths }: Runs, memory: Uint8Array, address: number): void {
  const target = batchAt(memory, address, heads.length);
  target.heads.set(heads);
  target.lengths.set(lengths);
}

/** The error for a run whose length is not one. */
export function badRunLength(length: number): CodecError {
  const message = `the length of a run must be a whole number from 1 up, not ${length}`;
  return new CodecError('INVALID_ARGUMENT', message);
}
