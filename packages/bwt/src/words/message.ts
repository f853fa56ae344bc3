/** Sorts the rotations of the message, whose symbols are the ranks of its words. */
import { CodecError, type KernelInstance, type Report } from '@dopql/internal';
import type { Exports } from '../generated/encode.js';

/** Rows to a call, so that the engine can switch to optimised code. */
const CHUNK = 2 ** 16;
/** How far the sorter comes between ticks, and about how far it has to go. */
const SLOTS_A_TICK = 2 ** 20;
const SLOTS_A_ROW = 4;

/** Leaves the message's last column at `column`. `bytes` has the byte of each rank. */
export function sortMessage(
  instance: KernelInstance<Exports>,
  column: number,
  message: Uint8Array,
  bytes: number[],
  report: Report,
): void {
  const { exports, base } = instance;
  const rows = message.length + 1;
  instance.reserve(column - base + (exports.messageBytes(message.length) >>> 0));
  // Where a byte has no word, no word has the last rank.
  for (let byte = 0; byte < 256; byte++) exports.setRank(byte, 255);
  bytes.forEach((byte, rank) => exports.setRank(byte, rank));
  for (let at = 0; at < message.length; at += CHUNK) {
    const chunk = message.subarray(at, at + CHUNK);
    const start = exports.messageStart(column) + at;
    instance.bytes.set(chunk, start);
    exports.rankBytes(start, start + chunk.length);
  }
  let slots = 0;
  instance.onTick = () => report((slots += SLOTS_A_TICK) / (SLOTS_A_ROW * rows));
  exports.sortMessage(column, message.length);
  report(1);
  if (exports.firstRowOf(bytes.length + 1) === rows) return;
  const offset = message.findIndex((byte) => !bytes.includes(byte));
  const fault = `byte ${message[offset]} at offset ${offset} of the message has no word`;
  throw new CodecError('INVALID_ARGUMENT', fault, { offset });
}

/** Deals the column out to the streams of the tails, for `turns` words, the opening included. */
export function writeStreams(
  instance: KernelInstance<Exports>,
  column: number,
  turns: number,
): void {
  const { exports, base } = instance;
  const rowAt = (turn: number): number => column + 2 * exports.firstRowOf(turn);
  function inChunks(visit: (from: number, to: number) => void, turn: number): void {
    for (let from = rowAt(turn), to = rowAt(turn + 1); from < to; from += 2 * CHUNK) {
      visit(from, Math.min(from + 2 * CHUNK, to));
    }
  }

  // The kernel reads up to 64 bytes past the column.
  const paths = exports.placeCounts(Math.ceil(rowAt(turns) / 64) * 64 + 64);
  instance.reserve(paths + exports.pathBytes() - base);
  exports.clearTallies();
  for (let turn = 0; turn < turns; turn++) {
    exports.keepCounts(turn);
    inChunks(exports.tally, turn);
  }
  exports.keepCounts(turns);
  const end = Math.ceil(exports.planStreams(paths) / 4) * 4;
  instance.reserve(end + exports.placeCheckpoints(end) - base);
  for (let turn = 0; turn < turns; turn++) inChunks(exports.deal, turn);
  exports.rewindStreams();
}
