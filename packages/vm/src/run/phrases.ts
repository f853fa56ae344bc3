/**
 * Runs a program that comes as numbered phrases, without spelling it. See docs/how-it-works.md,
 * "Running phrases by number".
 *
 * A generated program sets up its tape, and then repeats a few hundred phrases that leave the tape
 * as it is. What such a phrase does depends only on its *context*: where the pointer is, and how many
 * skipped loops are open. So the other tiers run it once in each context, and from then on it is one
 * look-up. A program for which that does not pay is spelled out and left to the other tiers.
 */
import type { Phrases, Pieces } from '@dopql/internal';
import { kernel } from '../generated/phrases.js';
import { LOOP_END, LOOP_START } from '../language.js';
import { segmentsOf, type Segment } from '../source/segments.js';
import { PhraseRecords, type Context } from './phrase-records.js';
import type { State } from './state.js';

/** A *miss* is a phrase that has to be run, not looked up. It takes as long as this many look-ups. */
const PHRASES_A_MISS = 512;
/** Each different phrase is allowed this many misses, beyond those that look-ups have paid for. */
const MISSES_A_PHRASE = 4;
const MAX_TAPE_CHANGES = 32;

/** How far the phrases got: the commands before that place, and the skipped loops that are open there. */
interface Stop {
  passed: number;
  skipDepth: number;
}

/**
 * The segments that the other tiers must run, each before the next is asked for. Between them, this
 * advances `state` itself. `checkLoops` must throw if the program's loops do not match.
 */
export function* phraseSegments(
  source: Pieces,
  phrases: Phrases,
  state: State,
  checkLoops: () => void,
): Generator<Segment, void, undefined> {
  const { passed, skipDepth } = yield* runPhrases(phrases, state);
  if (passed === source.length && skipDepth === 0) return;
  // The rest starts by opening the skipped loops again, which would count their `p` a second time.
  if (skipDepth > 0) state.steps--;
  function* pieces(): Generator<Uint8Array, void, undefined> {
    yield new Uint8Array(skipDepth).fill(LOOP_START);
    let offset = 0;
    for (const piece of source.pieces()) {
      yield piece.subarray(Math.max(passed - offset, 0));
      offset += piece.length;
    }
  }
  const rest = { length: skipDepth + source.length - passed, pieces };
  for (const { code, start } of segmentsOf(rest, checkLoops)) {
    yield { code, start: () => passed - skipDepth + start() };
  }
}

function* runPhrases(phrases: Phrases, state: State): Generator<Segment, Stop, undefined> {
  const { numbers, texts, starts, ends } = phrases;
  const instance = kernel.borrow();
  const records = new PhraseRecords(instance, numbers, starts.length);
  const recordedTape = state.tape.slice();
  let context: Context = { pointer: state.pointer, skipDepth: 0 };
  let misses = 0;
  let tapeChanges = 0;
  try {
    for (let at = 0; at < numbers.length;) {
      const sliceStart = at;
      [at, context] = records.run(state, at, context);
      state.pointer = context.pointer;
      if (at > sliceStart && records.isSliceEnd(at)) {
        // An empty segment lets the run deliver its output and report its progress.
        yield { code: Uint8Array.of(0), start: () => commandsBefore(phrases, at) };
        continue;
      }

      const phrase = numbers[at];
      const text = texts.subarray(starts[phrase], ends[phrase]);
      const { start, end, skipDepth } = outsideLoops(text, context.skipDepth);
      const { steps, printed, outputLength } = state;
      const pays =
        ++misses <= MISSES_A_PHRASE * starts.length + at / PHRASES_A_MISS &&
        tapeChanges <= MAX_TAPE_CHANGES;
      if (!pays || skipDepth < 0)
        return { passed: commandsBefore(phrases, at), skipDepth: context.skipDepth };
      const code = new Uint8Array(end - start + 1);
      code.set(text.subarray(start, end));
      // Even an empty segment is yielded, so that progress is reported inside a long skipped loop.
      yield { code, start: () => commandsBefore(phrases, at) + start };
      if (end < text.length) {
        // A loop that goes on into the next phrase can be skipped, but not entered.
        if (state.tape[state.pointer] !== 0)
          return { passed: commandsBefore(phrases, at) + end, skipDepth: 0 };
        state.steps++;
      }

      const after = { pointer: state.pointer, skipDepth };
      if (!isSameTape(state.tape, recordedTape)) {
        recordedTape.set(state.tape);
        records.clear();
        tapeChanges++;
      } else if (state.printed === printed) {
        // Otherwise some of its output has left the buffer.
        const output = state.output.subarray(outputLength, state.outputLength);
        records.add(phrase, context, after, state.steps - steps, output);
      }
      context = after;
      at++;
    }
  } finally {
    kernel.giveBack(instance);
  }
  return { passed: phrases.length, skipDepth: context.skipDepth };
}

/**
 * The part of a phrase after the `openBefore` skipped loops have closed, and before a loop that stays
 * open; and how many are open at its end, or -1 for a stray `q`. In `dqroplqpi`, after one open loop,
 * that part is `roplq`, and one loop is open again.
 */
function outsideLoops(
  text: Uint8Array,
  openBefore: number,
): { start: number; end: number; skipDepth: number } {
  let start = openBefore > 0 ? text.length : 0;
  let end = start;
  let depth = openBefore;
  for (let at = 0; at < text.length && depth >= 0; at++) {
    if (text[at] === LOOP_START) depth++;
    else if (text[at] === LOOP_END) depth--;
    if (depth !== 0) continue;
    start = Math.min(start, at + 1);
    end = at + 1;
  }
  return { start, end, skipDepth: depth };
}

function commandsBefore({ numbers, starts, ends }: Phrases, index: number): number {
  let commands = 0;
  for (let at = 0; at < index; at++) commands += ends[numbers[at]] - starts[numbers[at]];
  return commands;
}

function isSameTape(a: Uint8Array, b: Uint8Array): boolean {
  const count = a.length / 4;
  const left = new Int32Array(a.buffer, a.byteOffset, count);
  const right = new Int32Array(b.buffer, b.byteOffset, count);
  for (let i = 0; i < count; i++) if (left[i] !== right[i]) return false;
  return true;
}
