/**
 * The interpreter runs the commands as they stand, with no translation, since a generated program
 * is megabytes of code that runs once. It folds runs of one command and the loops `plq`, `prq` and
 * `pdq`. Runs of `i` and `d` are never merged with each other, since a cell clamps between them.
 */
import { MAX_CELL, TAPE_LENGTH } from '../language.js';
import type { LoopEnds } from './loop-ends.js';
import type { State } from './state.js';

/** Why the interpreter returned. At a limit, the running loop is the top of `openLoops`. */
export type Pause =
  'ended' | 'out of fuel' | 'output full' | 'hot loop' | 'step limit' | 'output limit';

/** Further than any slice can get from its last step, and still a small integer. */
const FAR = 2 ** 29;

/** Runs for about `fuel` steps, or until something needs the caller. */
export function interpret(state: State, loopEnds: LoopEnds, fuel: number): Pause {
  const { code, tape, output, outputEnd, openLoops } = state;
  let { position, pointer, outputLength } = state;
  // Steps are not counted one by one. The fuel left is always `stop - position`, so straight code
  // pays by advancing, and only jumps and folded loops move `stop`.
  let stop = position + fuel;
  // A `q` is past the step limit if it leaves less fuel than this.
  const leastFuel = Math.max(-FAR, Math.min(state.steps + fuel - state.maxSteps, FAR)) | 0;
  let pause: Pause = 'out of fuel';

  // The cases are literals because V8 builds a jump table only from those.
  running: while (position < stop) {
    const command = code[position];
    switch (command) {
      case 0x72 /* r */: {
        const start = position;
        while (code[++position] === command);
        pointer += position - start;
        if (pointer >= TAPE_LENGTH) pointer %= TAPE_LENGTH;
        break;
      }
      case 0x6c /* l */: {
        const start = position;
        while (code[++position] === command);
        pointer -= position - start;
        while (pointer < 0) pointer += TAPE_LENGTH;
        break;
      }
      case 0x69 /* i */: {
        const start = position;
        while (code[++position] === command);
        tape[pointer] = Math.min(tape[pointer] + position - start, MAX_CELL);
        break;
      }
      case 0x64 /* d */: {
        const start = position;
        while (code[++position] === command);
        tape[pointer] = Math.max(tape[pointer] - (position - start), 0);
        break;
      }
      case 0x6f /* o */:
        if (outputLength === outputEnd) {
          pause =
            state.printed + outputEnd === state.maxOutputLength ? 'output limit' : 'output full';
          break running;
        }
        output[outputLength++] = tape[pointer];
        position++;
        break;
      case 0x71 /* q */: {
        if (stop - ++position < leastFuel) {
          pause = 'step limit';
          break running;
        }
        if (openLoops.depth === 0) openLoops.refill();
        if (tape[pointer] === 0) {
          openLoops.depth--;
          break;
        }
        const level = openLoops.depth - 1;
        const start = openLoops.positions[level];
        if (level < state.outermostTurn) state.outermostTurn = level;
        stop -= position - (start + 1);
        position = start + 1;
        if (code[start] === 0x50 /* HOT_LOOP_START */) {
          // The loop has been compiled. Stand before its `p`, which will count in place of this `q`.
          openLoops.depth--;
          position = start;
        }
        break;
      }
      // A `p`, or one of the marks that replace it; see loop-ends.ts.
      default: {
        if (command === 0 || command === 0x50 /* HOT_LOOP_START */) {
          pause = command === 0 ? 'ended' : 'hot loop';
          break running;
        }
        if (tape[pointer] === 0) {
          const end = command < 0x50 ? position + command : loopEnds.find(position);
          stop += end - position;
          position = end + 1;
          break;
        }
        let turns = 0;
        if (code[position + 2] === 0x71 /* q */) {
          const body = code[position + 1];
          let to = pointer;
          if (body === 0x6c /* l */) while (to > 0 && tape[--to] !== 0);
          else if (body === 0x72 /* r */) while (to < TAPE_LENGTH - 1 && tape[++to] !== 0);
          else if (body === 0x64 /* d */) {
            turns = tape[pointer];
            tape[pointer] = 0;
          }
          // A scan that meets the edge of the tape is left to run as an ordinary loop.
          if (tape[to] === 0) {
            turns += Math.abs(to - pointer);
            pointer = to;
          }
        }
        if (turns === 0) {
          openLoops.push(position++);
          break;
        }
        position += 3;
        stop -= 2 * (turns - 1);
        // Nothing was printed since the loop's first `q`, so checking its last one is enough.
        if (stop - position < leastFuel) {
          openLoops.push(position - 3);
          pause = 'step limit';
          break running;
        }
        break;
      }
    }
  }

  state.steps += fuel - (stop - position);
  state.position = position;
  state.pointer = pointer;
  state.outputLength = outputLength;
  return pause;
}
