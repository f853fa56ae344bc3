/** Reads runs into the kernel's column (assembly/runs/column.ts), and checks its sentinel. */
import {
  BATCH_BYTES,
  batchesOf,
  CodecError,
  copyBatch,
  type KernelInstance,
} from '@dopql/internal';
import type { Exports } from '../generated/runs.js';
import { checkIndex, type TransformedRuns } from '../transformed.js';

/** A longer text would take minutes to read even once. */
const MAX_ROWS = 12 * 2 ** 30;

/** A column in a kernel's memory, with one NUL, in row `index`. */
export interface Column {
  instance: KernelInstance<Exports>;
  index: number;
  rows: number;
  runCount: number;
  /** The letter of each code. */
  letters: number[];
  /** The first address after the column. */
  end: number;
}

export function readColumn(
  instance: KernelInstance<Exports>,
  { runs, index }: TransformedRuns,
): Column {
  const { exports, base } = instance;
  let rows = 0;
  instance.allowUnsignedAddresses();
  let runCount = 0;
  exports.startColumn(base + BATCH_BYTES);
  for (const batch of batchesOf(runs)) {
    rows += batch.total;
    runCount += batch.heads.length;
    if (rows > MAX_ROWS) throw new CodecError('OUT_OF_MEMORY', 'the text is over 12 GiB long');
    const size = BATCH_BYTES + exports.columnBytes(runCount, rows);
    // Growing is slow, and memory that is never written costs nothing.
    if (base + size > instance.bytes.length) instance.reserve(size + Math.min(size / 2, 2 ** 24));
    copyBatch(batch, instance.bytes, base);
    if (!exports.appendRuns(base, batch.heads.length)) {
      throw new CodecError(
        'INVALID_ARGUMENT',
        'the runs have more than seven distinct bytes besides NUL',
      );
    }
  }
  checkIndex(index, rows);
  const end = exports.finishColumn() >>> 0;

  // The rows that start with NUL come first, so a move back by it counts the NULs.
  const sentinelsBefore = (row: number): number => exports.moveBack(0, row);
  if (sentinelsBefore(index + 1) === sentinelsBefore(index)) {
    // The offset tells a caller that the index may be to blame.
    const message = `the sentinel is not at the BWT index, ${index}`;
    throw new CodecError('INVALID_SENTINEL', message, { offset: index });
  }
  if (sentinelsBefore(rows) > 1) {
    const message = `the column has ${sentinelsBefore(rows)} sentinels, not one`;
    throw new CodecError('INVALID_SENTINEL', message);
  }
  const letters: number[] = [];
  for (let letter; (letter = exports.letterOf(letters.length)) >= 0;) letters.push(letter);
  return { instance, index, rows, runCount, letters, end };
}
