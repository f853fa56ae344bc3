/**
 * Finds the loops where the time goes, and has them compiled. The interpreter keeps
 * no counters. Instead, the loops that are open at the end of each slice are charged with all of it.
 */
import { MAX_COMMANDS, MAX_NESTING } from '../compile/layout.js';
import { Runtime, type CompiledLoop } from '../compile/runtime.js';
import { readLoop } from '../compile/tree.js';
import { HOT_LOOP_START, type LoopEnds } from './loop-ends.js';
import { NO_TURN, type State } from './state.js';
import type { Tuning } from './tuning.js';

/** Past either count, all is forgotten, which bounds the memory of a run. */
const MAX_WATCHED_LOOPS = 4096;
const MAX_COMPILED_LOOPS = 256;

/** Entering compiled code takes as long as interpreting this many steps. */
export const ENTRY_STEPS = 32;
/** A compiled loop is given up once its calls have fallen this far short of paying for their entry. */
const MAX_DEBT = 8192 * ENTRY_STEPS;

/**
 * Nested loops share their heat, and a loop can be compiled again and again. So all compiling in a run
 * has a budget, in the steps of {@link Tuning}: this many, and a share of the steps that were run.
 */
const FREE_COMPILING_STEPS = 2 ** 24;
const COMPILING_SHARE = 1 / 32;

interface HotLoop extends CompiledLoop {
  /** The byte that `HOT_LOOP_START` replaced. */
  mark: number;
  debt: number;
}

/** Invariant: the code holds `HOT_LOOP_START` at exactly the keys of `compiled`. */
export class HotLoops {
  /** Steps spent interpreting each loop, by the position of its `p`. */
  private readonly heat = new Map<number, number>();
  private readonly compiled = new Map<number, HotLoop>();
  private runtime: Runtime | undefined;
  private canCompile = true;
  private compilingSteps = 0;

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
      this.loopEnds.indexOpenLoops();
      const end = this.loopEnds.find(start);
      const cost = tuning.hotSteps + tuning.hotStepsPerCommand * (end - start);
      if (spent < cost) continue;
      if (this.compilingSteps > FREE_COMPILING_STEPS + COMPILING_SHARE * state.steps) return;
      if (this.compile(start, end)) {
        this.compilingSteps += cost;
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
    const { position, steps } = state;
    const loop = this.compiled.get(position) as HotLoop;
    if (steps + loop.maxCallSteps > state.maxSteps || loop.outputCommands > state.outputAllowed) {
      // Only the interpreter can stop at the very `q` or `o` that passes a limit.
      this.discard(position, loop);
      this.heat.set(position, -Infinity);
      return;
    }
    loop.enter();
    loop.debt = Math.max(loop.debt + ENTRY_STEPS - (state.steps - steps), 0);
    if (loop.debt > MAX_DEBT) this.discard(position, loop);
  }

  private compile(start: number, end: number): boolean {
    const loop = end - start < MAX_COMMANDS && readLoop(this.state.code, start);
    if (!loop) return false;
    if (this.compiled.size === MAX_COMPILED_LOOPS) {
      for (const [position, old] of this.compiled) this.discard(position, old);
    }
    try {
      this.runtime ??= new Runtime(this.state);
      const compiled = this.runtime.compile(loop, end, this.tuning.compiledSliceSteps);
      this.compiled.set(start, { ...compiled, mark: this.state.code[start], debt: 0 });
    } catch {
      // WebAssembly is missing, forbidden or out of memory. The interpreter can do it all.
      this.canCompile = false;
      return false;
    }
    this.state.code[start] = HOT_LOOP_START;
    return true;
  }

  private discard(start: number, { mark }: HotLoop): void {
    this.compiled.delete(start);
    this.state.code[start] = mark;
  }
}
