/**
 * Zero runs from and to runs of ranks, which are never expanded. A run is a head and then zeros,
 * which is a value's symbol and then digits. Invariant: the symbols are those of the expanded
 * values, however those are cut into runs and batches.
 */
import {
  asBytes,
  BATCH_BYTES,
  batchAt,
  batchesOf,
  checkOutputLength,
  CodecError,
  copyBatch,
  gatherBytes,
  outOfMemory,
  outputLimit,
  readableOnce,
  RUNS_A_BATCH,
  type BytesInput,
  type KernelInstance,
  type OutputLimitOptions,
  type Runs,
} from '@dopql/internal';
import { kernel, type Exports } from '../generated/runs.js';
import { readEscaped } from './escapes.js';

/** The symbols of a batch at most, with the kernel's slack. */
const SYMBOL_BYTES = 56 * RUNS_A_BATCH;
/** Enough symbols to fill a batch, as a rule. */
const WINDOW = 2 * RUNS_A_BATCH;

/** The symbols that `zeroRuns.encode` gives for the values that `runs` stand for. */
function encode(runs: Iterable<Runs>): Uint8Array<ArrayBuffer> {
  return kernel.use(BATCH_BYTES + SYMBOL_BYTES, (instance) =>
    gatherBytes(symbolsOf(runs, instance)),
  );
}

function* symbolsOf(
  runs: Iterable<Runs>,
  { exports, base, bytes }: KernelInstance<Exports>,
): Generator<Uint8Array, void, undefined> {
  const symbols = base + BATCH_BYTES;
  exports.start();
  let total = 0;
  for (const batch of batchesOf(runs)) {
    if (total + batch.total > Number.MAX_SAFE_INTEGER) throw tooManyValues(total, batch);
    total += batch.total;
    copyBatch(batch, bytes, base);
    exports.encode(base, batch.heads.length, symbols);
    yield bytes.subarray(symbols, exports.stoppedAt());
  }
  yield bytes.subarray(symbols, exports.finish(symbols));
}

/** The error for a batch that takes the total past what `decode` can count. */
function tooManyValues(totalBefore: number, { lengths }: Runs): CodecError {
  const total = lengths.reduce((sum, length) => sum + BigInt(length), BigInt(totalBefore));
  const message = `the runs total at least ${total} values, and the limit is 2^53 - 1`;
  return new CodecError('INVALID_ARGUMENT', message);
}

/**
 * The values that `zeroRuns.decode` gives, as runs that can be read once. Invalid input throws when
 * the iteration reaches it.
 */
function decode(input: BytesInput, options: OutputLimitOptions = {}): Iterable<Runs> {
  return readableOnce(batchesIn(asBytes(input), outputLimit(options)));
}

function* batchesIn(symbols: Uint8Array, limit: number): Generator<Runs, void, undefined> {
  const instance = kernel.borrow();
  try {
    instance.reserve(BATCH_BYTES + WINDOW);
    const { exports, base, bytes } = instance;
    const start = base + BATCH_BYTES;
    exports.start();
    for (let offset = 0; offset < symbols.length;) {
      const window = symbols.subarray(offset, offset + WINDOW);
      bytes.set(window, start);
      const count = exports.decode(start, start + window.length, base);
      const length = exports.decodedLength();
      checkOutputLength(length, limit);
      if (length === Infinity) throw outOfMemory(length);
      // Only a bad escape stops the kernel at once.
      if (count === 0) readEscaped(symbols, offset + 1);
      offset += exports.stoppedAt() - start;
      yield batchAt(bytes, base, count);
    }
  } finally {
    kernel.giveBack(instance);
  }
}

/**
 * `zeroRuns`, from and to runs of ranks, with up to 2^53 - 1 values in total. You can iterate the
 * decoded batches only once, and they share a reused buffer.
 */
export const rankRuns = { encode, decode };
