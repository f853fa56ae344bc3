/** Runs, as the stages of `.dopqlz` hand them to each other without expanding them. */
import { checkAttached, inFull, typeName, wrongType } from './checks.js';
import { CodecError } from './errors.js';

/**
 * A batch of runs. Run `i` is `lengths[i]` long, at least 1, and starts with `heads[i]`. A run of
 * bytes repeats its head. A run of move-to-front ranks is its head followed by zeros.
 *
 * Functions that yield batches reuse the arrays, so copy a batch to keep it.
 */
export interface Runs {
  heads: Uint8Array;
  lengths: Float64Array;
}

/** The most runs in a batch of ours, which stays in the cache from one stage to the next. */
export const RUNS_A_BATCH = 8192;

/** A batch whose lengths are valid. */
export interface CheckedRuns extends Runs {
  /** The sum of the lengths. It is exact up to 2^53 - 1, and a larger sum never rounds below 2^53. */
  total: number;
}

/** The batches of `runs`, cut to `RUNS_A_BATCH`. Each is checked before it is yielded. */
export function batchesOf(runs: Iterable<Runs>): Iterable<CheckedRuns> {
  if (typeof runs !== 'object' || ArrayBuffer.isView(runs) || !isIterable(runs)) {
    throw wrongType('runs', 'an iterable of batches', runs);
  }
  return checkedBatches(runs);
}

function isIterable(value: Partial<Iterable<unknown>> | null): boolean {
  return typeof value?.[Symbol.iterator] === 'function';
}

function* checkedBatches(runs: Iterable<Runs>): Generator<CheckedRuns, void, undefined> {
  let offset = 0;
  for (const batch of runs) {
    const { heads, lengths } = batch ?? {};
    const areArrays = typeName(heads) === 'Uint8Array' && typeName(lengths) === 'Float64Array';
    if (!areArrays || heads.length !== lengths.length) {
      const message =
        'a batch needs a Uint8Array of heads and a Float64Array of lengths, of equal length';
      throw new CodecError('INVALID_ARGUMENT', message);
    }
    checkAttached(heads, 'a batch');
    for (let at = 0; at < heads.length; at += RUNS_A_BATCH) {
      const part = lengths.subarray(at, at + RUNS_A_BATCH);
      const total = sumOfLengths(part);
      if (!Number.isSafeInteger(total)) checkLengths(part, offset);
      offset += part.length;
      yield { heads: heads.subarray(at, at + RUNS_A_BATCH), lengths: part, total };
    }
  }
}

/** The sum of `lengths`, or NaN unless each is a whole number from 1 up. It is small, so that it stays fast. */
function sumOfLengths(lengths: Float64Array): number {
  let sum = 0;
  for (let i = 0, count = lengths.length; i < count; i++) {
    const length = lengths[i];
    if (!(length >= 1 && Math.floor(length) === length)) return NaN;
    sum += length;
  }
  return sum;
}

/** Throws for the first invalid one of `lengths`, which follow `runsBefore` other runs. */
function checkLengths(lengths: Float64Array, runsBefore: number): void {
  const at = lengths.findIndex((length) => !Number.isSafeInteger(length) || length < 1);
  if (at < 0) return;
  const offset = runsBefore + at;
  const message = `the length of run ${offset} must be a whole number from 1 to 2^53 - 1, not ${inFull(lengths[at])}`;
  throw new CodecError('INVALID_ARGUMENT', message, { offset });
}

/** Makes a second reading of `batches` an error. A bare generator would yield nothing, silently. */
export function readableOnce(batches: Iterator<Runs>): Iterable<Runs> {
  let wasRead = false;
  return {
    [Symbol.iterator](): Iterator<Runs> {
      if (wasRead) {
        const message = 'these runs can be read only once; call the function that made them again';
        throw new CodecError('INVALID_ARGUMENT', message);
      }
      wasRead = true;
      return batches;
    },
  };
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
