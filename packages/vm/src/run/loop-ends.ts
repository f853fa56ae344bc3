/** Finds the `q` of a `p` when it is first needed, so that running needs no table of all loops. */
import { LOOP_END, LOOP_START } from '../language.js';
import { HOT_LOOP_START, PositionStack } from './position-stack.js';
import type { State } from './state.js';

/** Shorter scans are quicker to repeat than to look up. */
const SHORT_SCAN = 16;
const MAX_REMEMBERED = 2 ** 19;
/** A scan of this many commands takes some tens of milliseconds. */
const COMMANDS_A_REPORT = 2 ** 23;

/**
 * A scan jumps over the loops that it knows, and remembers each one that cost it many commands of
 * its own. No command pays for two loops, which bounds their number, and a loop that is not
 * remembered is quick to scan again, however long it is and however deep the nesting.
 */
export class LoopEnds {
  private readonly ends = new Map<number, number>();
  /** The last `p` in `ends`, which spares a first scan its look-ups. */
  private lastKnown = -1;
  /** For each loop that a scan is within: its `p`, and the scan's cost at that. */
  private readonly starts = new PositionStack();
  private readonly costs = new PositionStack();

  constructor(private readonly state: State) {}

  /** Forgets every loop, for a new segment. */
  clear(): void {
    this.ends.clear();
    this.lastKnown = -1;
  }

  /** The position of the `q` that matches the `p` at `start`. */
  find(start: number): number {
    return this.ends.get(start) ?? (this.scanShort(start) || this.scanLong(start));
  }

  private scanShort(start: number): number {
    for (let at = start + 1, depth = 1; at < start + SHORT_SCAN; at++) {
      const command = this.state.code[at];
      if (command === LOOP_START || command === HOT_LOOP_START) depth++;
      else if (command === LOOP_END && --depth === 0) return at;
    }
    return 0;
  }

  private scanLong(start: number): number {
    const { ends, starts, costs } = this;
    const { code } = this.state;
    const worthRemembering = Math.max(SHORT_SCAN, code.length / MAX_REMEMBERED);
    const { lastKnown } = this;
    starts.depth = costs.depth = 0;
    let nextReport = start + COMMANDS_A_REPORT;
    for (let at = start, depth = 0, cost = 0; ; at++, cost++) {
      if (at >= nextReport) {
        nextReport = at + COMMANDS_A_REPORT;
        this.state.reportProgress();
      }
      const command = code[at];
      if (command === LOOP_START || command === HOT_LOOP_START) {
        const known = at <= lastKnown ? ends.get(at) : undefined;
        if (known !== undefined) {
          at = known;
          continue;
        }
        depth++;
        starts.push(at);
        costs.push(cost);
      } else if (command === LOOP_END) {
        // Millions deep, the stacks forget. Such loops are left for a later scan to remember.
        if (--depth === 0 || starts.depth > 0) {
          const opened = depth === 0 ? start : starts.positions[--starts.depth];
          const costBefore = depth === 0 ? 0 : costs.positions[--costs.depth];
          if (cost - costBefore >= worthRemembering) {
            ends.set(opened, at);
            this.lastKnown = Math.max(this.lastKnown, opened);
            cost = costBefore;
          }
        }
        if (depth === 0) return at;
      }
    }
  }
}
