/**
 * Runs a program that comes as numbered phrases, without spelling it. See docs/how-it-works.md,
 * "Running phrases by number".
 *
 * A generated program sets up its tape, and then repeats a few hundred phrases that leave the tape
 * as it is. What such a phrase does depends only on its *context*: where the pointer is, and how many
 * skipped loops are open. So the kernel interprets it once in each context, and from then on it is one
 * look-up. From the first phrase that does not suit it, the rest is spelled out and left to the other tiers.
 */
import type { Phrases, Pieces } from '@dopql/internal';
import { kernel } from '../generated/phrases.js';
import { LOOP_START, TAPE_LENGTH } from '../language.js';
import { segmentsOf, type Segment } from '../source/segments.js';
import { execute } from './execution.js';
import type { State } from './state.js';

/** The most phrases, and the most bytes of output, in one call of the kernel. */
const SLICE = 2 ** 16;
const MAX_FUEL = 2 ** 30;
/** The room for records: this much, and this much more for each different phrase. */
const FREE_BYTES = 2 ** 20;
const BYTES_A_PHRASE = 128;
/** The kernel's interpreter is slow, so it may run only this many times the program's length. */
const WORK_A_COMMAND = 8;

/** How far the phrases got: the commands before that place, and the skipped loops that are open there. */
interface Stop {
  passed: number;
  skipDepth: number;
}

/** As {@link execute}, from a fresh `state`. `checkLoops` must throw if the program's loops do not match. */
export function* executePhrases(
  source: Pieces,
  phrases: Phrases,
  state: State,
  checkLoops: () => void,
): Generator<Uint8Array, void, undefined> {
  const stop = yield* lookUp(phrases, state);
  if (stop.passed === source.length && stop.skipDepth === 0) return;
  // The rest starts by opening the skipped loops again, which would count their `p` a second time.
  if (stop.skipDepth > 0) state.steps--;
  yield* execute(source, segmentsAfter(source, stop, checkLoops), state);
}

function* segmentsAfter(
  source: Pieces,
  { passed, skipDepth }: Stop,
  checkLoops: () => void,
): Generator<Segment, void, undefined> {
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

/** Memory: a slice of phrase numbers, a slice of output, the phrases, and the records. */
function* lookUp(phrases: Phrases, state: State): Generator<Uint8Array, Stop, undefined> {
  const { length, numbers, texts, starts, ends } = phrases;
  const count = starts.length;
  const instance = kernel.borrow();
  try {
    const size = 3 * SLICE + texts.length + FREE_BYTES + BYTES_A_PHRASE * count;
    instance.reserve(size);
    const { exports, bytes, base } = instance;
    const output = base + 2 * SLICE;
    // A phrase that prints nothing still writes a byte.
    const address = output + SLICE + 16;
    const bounds = new Int32Array(bytes.buffer, address);
    bounds.set(starts);
    bounds.set(ends, count);
    bytes.set(texts, address + 8 * count);
    const credit = WORK_A_COMMAND * length;
    // Other bytes than commands are left to `segmentsOf`, which rejects them.
    if (!exports.start(address, count, texts.length, base + size, state.pointer, credit)) {
      return { passed: 0, skipDepth: 0 };
    }

    const stop = new Int32Array(bytes.buffer, exports.stopAt(), 4);
    for (let at = 0; ; state.reportProgress()) {
      const slice = numbers.subarray(at, at + SLICE);
      new Uint16Array(bytes.buffer, base).set(slice);
      const fuel = Math.min(state.maxSteps - state.steps, MAX_FUEL);
      const room = Math.min(state.outputAllowed, SLICE);
      const done = exports.run(base, slice.length, fuel, output, output + room);
      const { 0: pointer, 1: skipDepth, 2: fuelLeft, 3: outputEnd } = stop;
      at += done;
      state.steps += fuel - fuelLeft;
      state.printed += outputEnd - output;
      if (done > 0) yield bytes.subarray(output, outputEnd);
      if (at === numbers.length && skipDepth === 0) return { passed: length, skipDepth };
      if (done > 0) continue;
      state.pointer = pointer;
      state.tape.set(bytes.subarray(exports.tapeAt(), exports.tapeAt() + TAPE_LENGTH));
      return { passed: commandsBefore(phrases, at), skipDepth };
    }
  } finally {
    kernel.giveBack(instance);
  }
}

function commandsBefore({ numbers, starts, ends }: Phrases, index: number): number {
  let commands = 0;
  for (let at = 0; at < index; at++) commands += ends[numbers[at]] - starts[numbers[at]];
  return commands;
}
