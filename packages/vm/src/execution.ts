/** Drives a run in short slices, and holds it to its limits. */
import { checkOutputLength } from '@dopql/internal';
import { interpret, type Pause } from './interpreter.js';
import { tooManySteps } from './limits.js';
import { LoopEnds } from './loop-ends.js';
import { State } from './state.js';

const CHUNK_LENGTH = 65_536;
/** How long a caller waits for its next chunk, give or take a slice. */
const CHUNK_MILLISECONDS = 5;

/** Runs `code`, and yields its output whenever the buffer is full or some milliseconds have passed. */
export function* execute(
  code: Uint8Array,
  maxSteps: number,
  maxOutputLength: number,
): Generator<Uint8Array<ArrayBuffer>, void, undefined> {
  const state = new State(code, maxSteps);
  const loopEnds = new LoopEnds(code);
  for (let delivered = 0; ;) {
    const started = Date.now();
    let pause: Pause;
    do pause = interpret(state, loopEnds, 32768);
    while (pause === 'out of fuel' && Math.abs(Date.now() - started) < CHUNK_MILLISECONDS);
    const chunk = state.output.slice(0, Math.min(state.outputLength, maxOutputLength - delivered));
    delivered += state.outputLength;
    state.outputLength = 0;
    if (chunk.length > 0 || pause === 'out of fuel') yield chunk;
    checkOutputLength(delivered, maxOutputLength);
    if (pause === 'step limit') throw tooManySteps(maxSteps);
    if (pause === 'ended') return;
    if (state.output.length < CHUNK_LENGTH) state.output = new Uint8Array(CHUNK_LENGTH);
  }
}
