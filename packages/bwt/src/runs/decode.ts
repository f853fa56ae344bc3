/**
 * The inverse transform from runs, in memory that goes by their number and not by the rows.
 *
 * Within a long run, the step to the next row is a constant shift, so it needs no table of rows, and
 * several such steps join into one. Only the rows among short runs are stored, at about 4 bits each.
 * Invariant: a joined step leads where its single steps do, and spells what they spell. The text
 * is walked once to check it and put it in order, and again each time that it is read.
 * See assembly/runs/.
 */
import {
  BATCH_BYTES,
  batchesOf,
  checkOptions,
  CodecError,
  copyBatch,
  gatherBytes,
  reporter,
  type KernelInstance,
  type Pieces,
  type ProgressOptions,
  type Runs,
} from '@dopql/internal';
import { kernel, type Exports } from '../generated/runs.js';
import { checkIndex, invalidColumn, type TransformedRuns } from '../transformed.js';

type Instance = KernelInstance<Exports>;

/** As in assembly/runs/column.ts. */
const BLOCK_ROWS = 256;
const enum Fault {
  None,
  NinthByte,
}

const BLOCKS_A_CALL = 1024;
/** A text up to this long is spelt at once, which frees the instance for the next call. */
const SHORT_TEXT = 2 ** 20;

/**
 * Restores a text that ends in its only NUL, and has at most seven other bytes. The result leaves
 * out the NUL. Every check is made before it returns: `INDEX_OUT_OF_RANGE`, `INVALID_SENTINEL` unless
 * the column has one NUL, in row `index`, and `INVALID_BWT` if it is the transform of no text.
 */
export function decodeRuns(transformed: TransformedRuns, options: ProgressOptions = {}): Pieces {
  checkOptions(transformed, 'the input');
  const { runs, index } = transformed;
  const report = reporter(options);
  const instance = kernel.borrow();
  let isHeld = false;
  try {
    const { exports, base } = instance;
    const slots = base + BATCH_BYTES;
    exports.startColumn(slots, typeof index === 'number' && index >= 0 ? index : 0);
    const rows = readColumn(instance, runs);
    checkIndex(index, rows);
    checkSentinels(exports.placedSentinels(), index);

    const blocks = Math.ceil(rows / BLOCK_ROWS);
    instance.reserve(exports.pieceStart() - base + (exports.walkBytes(blocks) >>> 0));
    exports.startWalks(slots, blocks);
    for (let block = 0; block < blocks; block += BLOCKS_A_CALL) {
      exports.joinSteps(block, Math.min(block + BLOCKS_A_CALL, blocks));
    }
    for (let done = 0, passed; (passed = exports.surveyRound()) > 0;)
      report((done += passed) / rows);
    if (exports.cycleLength() !== rows) throw invalidColumn();

    const length = rows - 1;
    isHeld = length > SHORT_TEXT;
    if (isHeld) return { length, pieces: () => ({ [Symbol.iterator]: () => spell(instance) }) };
    const text = gatherBytes(spell(instance));
    return { length, pieces: () => [text] };
  } finally {
    if (!isHeld) kernel.giveBack(instance);
  }
}

/** Returns the number of rows. */
function readColumn(instance: Instance, runs: Iterable<Runs>): number {
  const { exports, base } = instance;
  instance.reserve(BATCH_BYTES);
  for (const batch of batchesOf(runs)) {
    copyBatch(batch, instance.bytes, base);
    const count = batch.heads.length;
    for (let at = 0; (at = exports.appendRuns(base, at, count, instance.bytes.length)) < count;) {
      const fault = exports.columnFault();
      if (fault === Fault.NinthByte) {
        throw new CodecError('INVALID_ARGUMENT', 'the runs have more than seven bytes beside NUL');
      }
      if (fault !== Fault.None)
        throw new CodecError('OUT_OF_MEMORY', 'the text is over 12 GiB long');
      instance.reserve(Math.ceil(1.25 * instance.bytes.length));
    }
  }
  return exports.finishColumn();
}

function checkSentinels(placed: number, index: number): void {
  if (placed === 1) return;
  const fault =
    placed === 0
      ? `the sentinel is not at the BWT index, ${index}`
      : `the column has ${placed} sentinels, not one`;
  // The offset tells a caller whether the index is to blame.
  throw new CodecError('INVALID_SENTINEL', fault, { offset: placed === 0 ? index : undefined });
}

function* spell({ exports, bytes }: Instance): Generator<Uint8Array, void, undefined> {
  const start = exports.pieceStart();
  // Every reading spells to the same place, and another may come between two pieces of this one.
  let own = new Uint8Array(0);
  // The text is a ring, and this reading of it starts with the NUL.
  for (let leg = exports.firstLeg(), skipped = 1; leg !== 0; skipped = 0) {
    leg = exports.spellPiece(leg, start);
    const piece = bytes.subarray(start + skipped, exports.spelledTo());
    if (own.length < piece.length) own = new Uint8Array(2 * piece.length);
    own.set(piece);
    yield own.subarray(0, piece.length);
  }
}
