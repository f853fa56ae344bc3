/**
 * The last column of a text that spells each byte of a message with a fixed word, at the cost of
 * sorting the message.
 *
 * A rotation of the text is the tail of a word, and then a rotation of the message, spelt out.
 * No word begins another, so the spelt rotations sort as the message's do, with bytes ranked by
 * their words. Invariant: rows with the same tail are in that order, and rows with different tails
 * in the order of the tails, unless one begins the other. The longer tail's rows then all fall at
 * one cut among the shorter's, which the rest of its letters decide.
 *
 * Most tails have one letter before them, so their rows are a run whose length is a count. Only
 * the others need a stream, dealt from the message's own last column.
 * See docs/how-it-works.md, "The fast writer".
 */
import {
  BATCH_BYTES,
  batchAt,
  bytesToEncode,
  partOf,
  readableOnce,
  reporter,
  type KernelInstance,
  type ProgressOptions,
  type Report,
  type Runs,
} from '@dopql/internal';
import { kernel, type Exports } from '../generated/encode.js';
import { checkLength, type TransformedRuns } from '../transformed.js';
import { Cuts } from './cuts.js';
import { Dictionary, type WordText } from './dictionary.js';
import { SortedMessage } from './message.js';
import { writeStreams } from './streams.js';
import { Tails, type Tail } from './tails.js';

type Instance = KernelInstance<Exports>;

/** About the share of the time, with what later stages do to the runs, that sorting takes. */
const SORTING = 0.8;

/**
 * The BWT of `opening`, then `words[byte]` for each byte of `message`, then NUL. You can iterate its
 * `runs` once. They share a reused buffer, so copy a batch to keep it. The call uses about 5 bytes of
 * memory for each byte of the message.
 *
 * The opening and the words may use seven distinct bytes, and the words must be prefix-free. Neither
 * a word nor the opening may end in letters that could also span a boundary between words. For
 * example, `['ab', 'cba']` is invalid, because `cba` ends in the `ba` that spans the boundary in
 * `ab` `ab`. Invalid words throw `INVALID_ARGUMENT`.
 */
export function encodeWords(text: WordText, options: ProgressOptions = {}): TransformedRuns {
  const dictionary = new Dictionary(text);
  const message = bytesToEncode(text.message, 'the message');
  const report = reporter(options);
  checkLength(message.length);
  const instance = kernel.borrow();
  const { exports } = instance;
  const tails = new Tails(dictionary, sortDictionary(instance, dictionary.codes));
  const sorted = new SortedMessage(instance, dictionary, message, partOf(report, 0, SORTING));
  const { cursors, end } = writeStreams(instance, tails, sorted);

  // The text's own row is the one with the NUL before it.
  const firstTail = tails.at(dictionary.placeAfterNul(message));
  const firstCursor = cursors.get(firstTail);
  let rowsBeforeFirst = firstCursor ? exports.rowsBeforeSentinel(firstCursor) : 0;
  let index = 0;
  const script: number[] = [];
  forEachSpan(tails, sorted, (tail, rows) => {
    script.push(rows, tail.code ?? (cursors.get(tail) as number));
    if (rowsBeforeFirst < 0) return;
    index += tail === firstTail ? Math.min(rows, rowsBeforeFirst) : rows;
    if (tail === firstTail) rowsBeforeFirst -= rows;
  });
  dictionary.letters.forEach((letter, code) => exports.setLetter(code, letter));
  return { runs: readableOnce(emitRuns(instance, script, end, partOf(report, SORTING, 1))), index };
}

function sortDictionary(instance: Instance, codes: Uint8Array): Int32Array {
  const { exports, base } = instance;
  checkLength(codes.length);
  const work = base + Math.ceil(codes.length / 64) * 64;
  instance.reserve(work - base + (exports.dictionaryBytes(codes.length) >>> 0));
  instance.bytes.set(codes, base);
  exports.sortDictionary(base, codes.length, work);
  return new Int32Array(instance.bytes.buffer, work, codes.length).slice();
}

/** Visits the rows of the text in order, a *span* at a time: neighbouring rows that have the same tail. */
function forEachSpan(
  tails: Tails,
  sorted: SortedMessage,
  visit: (tail: Tail, rows: number) => void,
): void {
  /** The tails that begin the one in hand, the shortest first, and how many rows each has had. */
  const open: { tail: Tail; rows: number }[] = [];
  const cuts = new Cuts(tails, sorted);
  function advance(counts: Int32Array): void {
    const top = open[open.length - 1];
    const rows = tails.total(top.tail, counts) - top.rows;
    top.rows += rows;
    if (rows > 0) visit(top.tail, rows);
  }
  function closeLongerThan(length: number): void {
    for (; open.length > 0 && open[open.length - 1].tail.length > length; open.pop()) {
      advance(sorted.rowCounts);
    }
  }
  for (const tail of tails.list) {
    closeLongerThan(tail.shared);
    if (open.length > 0) {
      const rest = tails.order[tail.first] + open[open.length - 1].tail.length;
      advance(sorted.countsBefore(cuts.rowAt(rest)));
    }
    open.push({ tail, rows: 0 });
  }
  closeLongerThan(0);
}

/** Plays a script that is put at `start`: see assembly/words/emit.ts. */
function* emitRuns(
  instance: Instance,
  script: number[],
  start: number,
  report: Report,
): Generator<Runs, void, undefined> {
  const { exports, base } = instance;
  const scriptEnd = start + 4 * script.length;
  const batch = Math.ceil(scriptEnd / 8) * 8;
  instance.reserve(batch + BATCH_BYTES - base);
  new Int32Array(instance.bytes.buffer).set(script, start / 4);
  exports.startScript(start, scriptEnd);
  for (let count; (count = exports.emit(batch)) > 0;) {
    yield batchAt(instance.bytes, batch, count);
    report(exports.shareEmitted());
  }
  kernel.giveBack(instance);
}
