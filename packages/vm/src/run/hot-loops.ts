/**
 * Finds the loops where the time goes, and has them compiled. The interpreter keeps
 * no counters. Instead, the loops that are open at the end of each slice are charged with all of it.
 */
import { MAX_COMMANDS, MAX_NESTING } from '../compile/layout.js';
import { Runtime, type CompiledLoop } from '../compile/runtime.js';
import { readLoop } from '../compile/tree.js';
import { LOOP_START } from '../language.js';
import type { LoopEnds } from './loop-ends.js';
import { HOT_LOOP_START } from './position-stack.js';
import { NO_TURN, type State } from './state.js';
import type { Tuning } from './tuning.js';

/** Past either count, all is forgotten, which bounds the memory of a run. */
const MAX_WATCHED_LOOPS = 4096;
const MAX_COMPILED_LOOPS = 256;

/** Invariant: the code holds `HOT_LOOP_START` at exactly the keys of `compiled`. */
export class HotLoops {
  /** Steps spent interpreting each loop, by the position of its `p`. */
  private readonly heat = new Map<number, number>();
  private readonly compiled = new Map<number, CompiledLoop>();
  private runtime: Runtime | undefined;
  private canCompile = true;

  constructor(
    private readonly state: State,
    private readonly loopEnds: LoopEnds,
    private readonly tuning: Tuning,
  ) {}

  /** Forgets every loop, for a new segment. */
  clear(): void {
    this.heat.clear();
    this.compiled.clear();
  }

  /** Charges the open loops with `steps`, and compiles the outermost that this makes hot. */
  sample(steps: number): void {
    const { heat, state, tuning } = this;
    const { positions, depth } = state.openLoops;
    // Compiled code is entered only as a turn begins, so a loop amid one long turn would not gain.
    const outermost = Math.max(state.outermostTurn, depth - MAX_NESTING);
    state.outermostTurn = NO_TURN;
    if (heat.size > MAX_WATCHED_LOOPS) heat.clear();
    for (let level = outermost; this.canCompile && level < depth; level++) {
      const start = positions[level];
      if (state.code[start] === HOT_LOOP_START) continue;
      const spent = (heat.get(start) ?? 0) + steps;
      heat.set(start, spent);
      if (spent < tuning.hotSteps) continue;
      const end = this.loopEnds.find(start);
      if (spent < tuning.hotSteps + tuning.hotStepsPerCommand * (end - start)) continue;
      if (this.compile(start, end)) {
        // The loops inside it are served by this code too, and must earn their own afresh.
        for (; level < depth; level++) heat.delete(positions[level]);
        return;
      }
      heat.set(start, -Infinity);
    }
  }

  /** Runs a slice of the compiled loop at which the interpreter stopped. */
  enter(): void {
    const { state } = this;
    const loop = this.compiled.get(state.position) as CompiledLoop;
    if (state.steps + loop.maxCallSteps <= state.maxSteps) return loop.enter();
    // Only the interpreter can stop at the very `q` that passes the limit.
    this.discard(state.position);
    this.heat.set(state.position, -Infinity);
  }

  private compile(start: number, end: number): boolean {
    const loop = end - start < MAX_COMMANDS && readLoop(this.state.code, start);
    if (!loop) return false;
    if (this.compiled.size === MAX_COMPILED_LOOPS) {
      for (const old of this.compiled.keys()) this.discard(old);
    }
    try {
      this.runtime ??= new Runtime(this.state);
      this.compiled.set(start, this.runtime.compile(loop, end, this.tuning.compiledSliceSteps));
    } catch {
      // WebAssembly is missing, forbidden or out of memory. The interpreter can do it all.
      this.canCompile = false;
      return false;
    }
    this.state.code[start] = HOT_LOOP_START;
    return true;
  }

  private discard(start: number): void {
    this.compiled.delete(start);
    this.state.code[start] = LOOP_START;
  }
}
