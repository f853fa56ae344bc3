/** The fast inverse: chooses where to cut the text, and has the kernel list and order the phrases. */
import { BATCH_BYTES, partOf, type Phrases, type Report } from '@dopql/internal';
import { invalidColumn } from '../transformed.js';
import type { Column } from './column.js';

/**
 * Where the text may be cut: after the first letter of each string. Any choice gives the same text.
 * These suit diropql, where they give about one phrase for each byte that a program prints: the end
 * of a loop that no other loop touches, or else the command that prints.
 */
const TRIGGER_SETS = [['q\0', 'qd', 'qi', 'ql', 'qo', 'qr'], ['o']];
/** Moving a range back takes as long as walking this many rows one by one. */
const ROWS_A_RANGE = 16;
const FREE_RANGES = 32;

/** An entry takes 6 bytes. This keeps memory in proportion to the input, which may be a few runs. */
const FREE_ENTRIES = 2 ** 22;
const ENTRIES_A_RUN = 128;
const SPARE_BYTES = 64;

/** About how far the kernel comes between two ticks, as it merges and as it walks. */
const ROWS_A_TICK = 2 ** 18;
const ENTRIES_A_TICK = 8192;
/** About the share of the time that passes before the walk. */
const LISTING = 0.25;

/** The rows that start with some text, whose first letter has `code`. */
interface Range {
  from: number;
  to: number;
  code: number;
}

/**
 * The text as phrases, whose numbers are a view of the kernel's memory and overwrite the column. If
 * they would take too much memory, it returns `undefined` and leaves the column as it was.
 */
export function findPhrases(column: Column, report: Report): Phrases | undefined {
  const maxRanges = FREE_RANGES + column.rows / ROWS_A_RANGE;
  for (const triggers of TRIGGER_SETS) {
    const ranges = rangesOf(column, ['\0', ...triggers]);
    const phrases = ranges.length > 1 && cutAt(column, ranges, maxRanges, report);
    if (phrases) return phrases;
  }
  // Cutting after every letter suits any text: it is the plain inverse BWT.
  const everyLetter = column.letters.map((letter) => String.fromCharCode(letter)).sort();
  return cutAt(column, rangesOf(column, everyLetter), everyLetter.length, report);
}

/** Finds the rows that start with each of the sorted `triggers` by backward search, and joins neighbours. */
function rangesOf({ instance, letters, rows }: Column, triggers: string[]): Range[] {
  const ranges: Range[] = [];
  for (const trigger of triggers) {
    let [from, to, code] = [0, rows, 0];
    for (let at = trigger.length - 1; at >= 0 && from < to; at--) {
      code = letters.indexOf(trigger.charCodeAt(at));
      from = code < 0 ? to : instance.exports.moveBack(code, from);
      if (code >= 0) to = instance.exports.moveBack(code, to);
    }
    if (from === to) continue;
    const last = ranges.at(-1);
    if (last?.to === from && last.code === code) last.to = to;
    else ranges.push({ from, to, code });
  }
  return ranges;
}

function cutAt(
  { instance, rows, runCount, end }: Column,
  ranges: Range[],
  maxRanges: number,
  report: Report,
): Phrases | undefined {
  const { exports, base } = instance;
  const entries = ranges.reduce((sum, { from, to }) => sum + to - from, 0);
  if (entries > Math.min(FREE_ENTRIES + ENTRIES_A_RUN * runCount, instance.maxMemory / 6))
    return undefined;
  // assembly/runs.kernel.ts shows this layout.
  const links = base + BATCH_BYTES;
  const scratch = alignUp(end);
  const list = alignUp(Math.max(scratch + 2 * entries, links + 4 * entries) + SPARE_BYTES);
  const memoryEnd = list + (exports.orderBytes(entries) >>> 0);
  if (memoryEnd > instance.maxMemory) return undefined;
  instance.reserve(memoryEnd - base);

  exports.startPhrases(Math.min(maxRanges, 2 ** 30));
  for (const { from, to, code } of ranges) exports.addTriggers(from, to, code);
  let merged = 0;
  // How often a row is merged is not known beforehand, so this share only approaches its end.
  instance.onTick = (): void => report((LISTING * ++merged) / (merged + entries / ROWS_A_TICK));
  if (!exports.listPhrases(list, scratch)) return undefined;
  if (exports.coveredRows() !== rows) throw invalidColumn();

  let walked = 0;
  const reportWalk = partOf(report, LISTING, 1);
  instance.onTick = (): void => reportWalk((walked += ENTRIES_A_TICK) / entries);
  if (!exports.orderPhrases(list, entries, links)) throw invalidColumn();

  const numbers = new Uint16Array(instance.bytes.buffer, links, entries);
  return copyPhrases(instance, rows - 1, numbers);
}

/** Copies the texts and their bounds to one buffer, since each allocation slows a short message. */
function copyPhrases(
  { exports, bytes }: Column['instance'],
  length: number,
  numbers: Uint16Array,
): Phrases {
  const count = exports.phraseCount();
  const found = new Int32Array(bytes.buffer, exports.textEndsAt(), count);
  const buffer = new ArrayBuffer(8 * count + found[count - 1]);
  const starts = new Int32Array(buffer, 0, count);
  const ends = new Int32Array(buffer, 4 * count, count);
  const texts = new Uint8Array(buffer, 8 * count);
  ends.set(found);
  starts.set(found.subarray(0, -1), 1);
  texts.set(bytes.subarray(exports.textsAt(), exports.textsAt() + texts.length));
  // Phrase 0 was found first, from the NUL, and so ends in it.
  ends[0]--;
  return { length, texts, starts, ends, numbers };
}

function alignUp(address: number): number {
  return Math.ceil(address / 64) * 64;
}
