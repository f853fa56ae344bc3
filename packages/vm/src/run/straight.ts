/**
 * A tier for long programs that are nearly straight, as generated ones are: a SIMD kernel runs them
 * a window at a time. It stops before anything unusual, which the interpreter then takes over.
 * Without WebAssembly it gets nowhere, since the interpreter is the plain path.
 */
import { kernel } from '../generated/straight.js';
import { TAPE_LENGTH } from '../language.js';
import type { State } from './state.js';

/** Zeros after the window, which stop the kernel. It reads this far ahead. */
const PADDING = 32;
/** About a millisecond of the longest scans. */
const MAX_FUEL = 16_777_216;

/**
 * Runs at most `length` commands, and returns how many. Never passes a `q` beyond the step limit.
 * The output buffer must have room for `length` bytes.
 */
export function runStraight(state: State, length: number): number {
  return kernel.use(TAPE_LENGTH + 2 * length + PADDING, ({ bytes, base: tape, exports }) => {
    const output = tape + TAPE_LENGTH;
    const code = output + length;
    const window = state.code.subarray(state.position, state.position + length);
    const codeEnd = code + window.length;
    bytes.set(state.tape, tape);
    bytes.set(window, code);
    bytes.fill(0, codeEnd, codeEnd + PADDING);

    const fuel = Math.max(0, Math.min(state.maxSteps - state.steps, MAX_FUEL));
    const passed = exports.run(code, codeEnd, tape, output, state.pointer, fuel);

    const printed = exports.bytesPrinted();
    state.tape.set(bytes.subarray(tape, output));
    state.output.set(bytes.subarray(output, output + printed), state.outputLength);
    state.outputLength += printed;
    state.pointer = exports.pointerAfter();
    state.steps += exports.stepsTaken();
    state.position += passed;
    return passed;
  });
}
