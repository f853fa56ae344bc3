/**
 * A tier for long programs that are nearly straight, as generated ones are: a SIMD kernel runs them
 * a window at a time. It stops before anything unusual, which the interpreter then takes over.
 * Without WebAssembly it gets nowhere, since the interpreter is the plain path.
 */
import { kernel } from '../generated/straight.js';
import { TAPE_LENGTH } from '../language.js';
import type { State } from './state.js';

/** Zeros after the window, which stop the kernel. It reads this far ahead. */
const PADDING = 48;
/** What the kernel remembers of snippets, as in assembly/straight.kernel.ts. */
const RECORD_BYTES = 48 << 12;
/** About a millisecond of the longest scans. */
const MAX_FUEL = 16_777_216;

/**
 * Runs at most `length` commands, and returns how many. Never passes a `q` beyond the step limit.
 * The output buffer must have room for `length` bytes. If the commands would pass the output limit,
 * it changes nothing and returns -1.
 */
export function runStraight(state: State, length: number): number {
  // Within an open loop, the code ahead may hold marks in place of `p`, which the kernel cannot read.
  if (state.openLoops.spilled > 0) return 0;
  const size = RECORD_BYTES + TAPE_LENGTH + 6 * length + 2 * PADDING;
  return kernel.use(size, ({ bytes, base: records, exports }) => {
    const tape = records + RECORD_BYTES;
    const ends = tape + TAPE_LENGTH;
    const output = ends + 4 * length + PADDING;
    const code = output + length;
    // The zero that ends a segment is no part of a snippet.
    const window = state.code.subarray(
      state.position,
      Math.min(state.position + length, state.code.length - 1),
    );
    const codeEnd = code + window.length;
    bytes.set(state.tape, tape);
    bytes.set(window, code);
    bytes.fill(0, codeEnd, codeEnd + PADDING);

    const fuel = Math.max(0, Math.min(state.maxSteps - state.steps, MAX_FUEL));
    const passed = exports.run(records, ends, code, codeEnd, tape, output, state.pointer, fuel);

    const printed = exports.printedTo() - output;
    if (printed > state.outputAllowed) return -1;
    state.tape.set(bytes.subarray(tape, ends));
    state.output.set(bytes.subarray(output, output + printed), state.outputLength);
    state.outputLength += printed;
    state.pointer = exports.pointerAfter();
    state.steps += exports.stepsTaken();
    state.position += passed;
    return passed;
  });
}
