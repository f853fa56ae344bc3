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
  writeAscii,
  type KernelInstance,
  type ProgressOptions,
  type Report,
  type Runs,
} from '@dopql/internal';
import { kernel, type Exports } from '../generated/encode.js';
import { checkLength, type TransformedRuns } from '../transformed.js';
import { readDictionary, unsuitable, type WordText } from './dictionary.js';
import { sortMessage, writeStreams } from './message.js';

type Instance = KernelInstance<Exports>;

/** About the share of the time, with what later stages do to the runs, that sorting takes. */
const SORTING = 0.8;
/** The kernel's symbol for the NUL and the opening. */
const OPENING = 256;
/** The script has at most two spans for a tail. */
const SCRIPT_BYTES_A_TAIL = 16;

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
  const { bytes, joined } = readDictionary(text);
  const message = bytesToEncode(text.message, 'the message');
  const report = reporter(options);
  checkLength(message.length);
  const instance = kernel.borrow();
  const { script, end: column } = sortTails(instance, joined);
  sortMessage(instance, column, message, bytes, partOf(report, 0, SORTING));
  writeStreams(instance, column, bytes.length + 1);
  const firstSymbol = message.length > 0 ? bytes.indexOf(message[0]) : OPENING;
  const index = instance.exports.writeScript(script, firstSymbol);
  if (index < 0) {
    throw unsuitable(
      'a word contains the end of a word, followed by what could be the start of the next words',
    );
  }
  return { runs: readableOnce(emitRuns(instance, partOf(report, SORTING, 1))), index };
}

/** Returns where the room for the script starts and ends. See assembly/words/exports.ts. */
function sortTails(instance: Instance, joined: string): { script: number; end: number } {
  const { exports, base } = instance;
  const places = joined.length;
  checkLength(places);
  const dictionary = base + BATCH_BYTES;
  const tails = dictionary + exports.dictionaryBytes(places);
  instance.reserve(tails + (places + 1) * exports.tailBytes() - base);
  writeLatin1(joined, instance.bytes.subarray(dictionary, tails));
  if (!exports.sortDictionary(dictionary, places)) {
    throw unsuitable('they use more than seven letters');
  }
  const count = exports.listTails(tails);
  const script = tails + (count + 1) * exports.tailBytes();
  return { script, end: Math.ceil((script + count * SCRIPT_BYTES_A_TAIL) / 64) * 64 };
}

/** `into` has room to spare, so a character that `writeAscii` expands shows in the count. */
function writeLatin1(text: string, into: Uint8Array): void {
  if (writeAscii(text, into) === text.length) return;
  for (let i = 0; i < text.length; i++) into[i] = text.charCodeAt(i);
}

function* emitRuns(instance: Instance, report: Report): Generator<Runs, void, undefined> {
  const { exports, base } = instance;
  for (let count; (count = exports.emit(base)) > 0;) {
    yield batchAt(instance.bytes, base, count);
    report(exports.shareEmitted());
  }
  kernel.giveBack(instance);
}
