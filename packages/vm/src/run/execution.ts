/** Drives a run through its tiers in short slices, and holds it to its limits. */
import { CHUNK_LENGTH } from '../compile/layout.js';
import { CycleWatch } from './cycles.js';
import { ENTRY_STEPS, HotLoops } from './hot-loops.js';
import { interpret, type Pause } from './interpreter.js';
import {
  allowedSlowSkips,
  tooManySlowSkips,
  tooManySteps,
  tooMuchOutput,
  type Culprit,
} from '../limits.js';
import { LoopEnds } from './loop-ends.js';
import type { Segment } from '../source/segments.js';
import type { AnySource } from '../source/source.js';
import type { State } from './state.js';
import { runStraight } from './straight.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';

/** How long a caller waits for its next chunk, give or take a slice. */
const CHUNK_MILLISECONDS = 5;

/** Runs the segments of `source`, and lends its output whenever the buffer is full or some milliseconds have passed. */
export function* execute(
  source: AnySource,
  segments: Iterator<Segment>,
  state: State,
  tuning = DEFAULT_TUNING,
): Generator<Uint8Array, void, undefined> {
  const { maxSteps, maxOutputLength } = state;
  const tiers = new Tiers(segments, state, tuning);
  const cycles = new CycleWatch(maxSteps < Infinity ? tuning.firstWatchedStep : Infinity);
  for (;;) {
    const started = Date.now();
    let pause: Pause;
    do {
      pause = tiers.runSlice();
      if (pause === 'out of fuel') cycles.skipRounds(state);
    } while (pause === 'out of fuel' && Math.abs(Date.now() - started) < CHUNK_MILLISECONDS);

    const chunk = state.output.subarray(0, state.outputLength);
    state.printed += state.outputLength;
    state.outputLength = 0;
    if (chunk.length > 0 || pause === 'out of fuel') yield chunk;

    if (pause === 'output limit') throw tooMuchOutput(maxOutputLength, culprit(source, state));
    if (pause === 'step limit') throw tooManySteps(maxSteps, culprit(source, state));
    if (pause === 'ended') return;
    if (state.slowSkips > allowedSlowSkips(state.steps, maxSteps)) {
      throw tooManySlowSkips(maxSteps, { source, position: state.hugeLoop, isLoop: true });
    }
    state.reportProgress();
    // The buffer starts small, so that a short run takes next to no memory.
    if (pause === 'output full' && state.output.length < CHUNK_LENGTH) {
      state.output = new Uint8Array(Math.min(32 * state.output.length, CHUNK_LENGTH));
    }
  }
}

/** The innermost running loop, or else the next command. */
function culprit(source: AnySource, state: State): Culprit {
  const loop = state.openLoops.top();
  const position = state.codeStart() + (loop ?? state.position);
  return { source, position, isLoop: loop !== undefined };
}

/** Passes a run back and forth between the straight kernel, the interpreter and compiled loops. */
class Tiers {
  private readonly loopEnds: LoopEnds;
  private readonly hotLoops: HotLoops;
  /** Steps that the interpreter has left until the next sample. */
  private fuel: number;
  /** The straight kernel has met the output limit, and the interpreter must find the `o`. */
  private isLastWindow = false;

  constructor(
    private readonly segments: Iterator<Segment>,
    private readonly state: State,
    private readonly tuning: Tuning,
  ) {
    this.loopEnds = new LoopEnds(state);
    this.hotLoops = new HotLoops(state, this.loopEnds, tuning);
    this.fuel = tuning.sliceSteps;
  }

  /** Runs for a few milliseconds at most. */
  runSlice(): Pause {
    const { state } = this;
    const { straightWindow } = this.tuning;
    if (state.code[state.position] === 0 && !this.loadSegment()) return 'ended';
    // The kernel is worth its copying for this many commands. Where it stops sooner, the
    // interpreter's whole slice pays for the attempt.
    const worthwhile = straightWindow / 4;
    const isStraight = state.openLoops.depth === 0 && !this.isLastWindow;
    if (isStraight && state.code.length - state.position > worthwhile) {
      if (state.outputLength + straightWindow > state.output.length) return 'output full';
      const passed = runStraight(state, straightWindow);
      if (passed > worthwhile) return 'out of fuel';
      this.isLastWindow = passed < 0;
    }
    const pause = this.interpretSlice();
    return pause === 'ended' && this.loadSegment() ? 'out of fuel' : pause;
  }

  private loadSegment(): boolean {
    const next = this.segments.next();
    if (next.done) return false;
    this.state.code = next.value.code;
    this.state.codeStart = next.value.start;
    this.state.position = 0;
    this.loopEnds.clear();
    this.hotLoops.clear();
    return true;
  }

  private interpretSlice(): Pause {
    const { state, tuning } = this;
    const lastStep = state.steps + tuning.compiledSliceSteps;
    do {
      const stepsBefore = state.steps;
      const pause = interpret(state, this.loopEnds, this.fuel);
      this.fuel -= state.steps - stepsBefore + (pause === 'hot loop' ? ENTRY_STEPS : 0);
      const sampleIsDue = this.fuel <= 0;
      if (pause === 'hot loop') {
        if (state.outputLength >= CHUNK_LENGTH) return 'output full';
        this.hotLoops.enter();
      } else if (pause !== 'out of fuel') {
        return pause;
      }
      if (sampleIsDue) {
        this.fuel = tuning.sliceSteps;
        this.hotLoops.sample(tuning.sliceSteps);
        break;
      }
    } while (state.steps < lastStep);
    return 'out of fuel';
  }
}
