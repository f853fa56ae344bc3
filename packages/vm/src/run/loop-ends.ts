/** Finds the `q` of a `p` when it is first needed, so that running needs no table of all loops. */
import { LOOP_END, LOOP_START } from '../language.js';
import { HOT_LOOP_START, PositionStack, type State } from './state.js';

/** Shorter loops are quicker to scan again than to look up. */
const MIN_REMEMBERED_LENGTH = 16;
const PAGE_LENGTH = 1024;

/**
 * A scan remembers every long loop that it passes and jumps over those it knows, so all scans
 * together read each command only a few times, however deep the nesting.
 */
export class LoopEnds {
  /** The `q` for each remembered `p`, or 0. Pages exist only where there is such a loop. */
  private readonly pages: (Uint32Array | undefined)[] = [];

  constructor(private readonly state: State) {}

  /** Forgets every loop, for a new segment. */
  clear(): void {
    this.pages.length = 0;
  }

  /** The position of the `q` that matches the `p` at `start`. */
  find(start: number): number {
    return this.recall(start) || this.scanShort(start) || this.scanLong(start);
  }

  private scanShort(start: number): number {
    for (let at = start + 1, depth = 1; at < start + MIN_REMEMBERED_LENGTH; at++) {
      const command = this.state.code[at];
      if (command === LOOP_START || command === HOT_LOOP_START) depth++;
      else if (command === LOOP_END && --depth === 0) return at;
    }
    return 0;
  }

  private scanLong(start: number): number {
    const { code } = this.state;
    const open = new PositionStack();
    for (let at = start; ; at++) {
      const command = code[at];
      if (command === LOOP_START || command === HOT_LOOP_START) {
        const known = this.recall(at);
        if (known === 0) open.push(at);
        else at = known;
      } else if (command === LOOP_END) {
        const opened = open.positions[--open.depth];
        if (at - opened >= MIN_REMEMBERED_LENGTH) this.remember(opened, at);
        if (open.depth === 0) return at;
      }
    }
  }

  private recall(start: number): number {
    return this.pages[Math.floor(start / PAGE_LENGTH)]?.[start % PAGE_LENGTH] ?? 0;
  }

  private remember(start: number, end: number): void {
    const index = Math.floor(start / PAGE_LENGTH);
    while (this.pages.length <= index) this.pages.push(undefined);
    (this.pages[index] ??= new Uint32Array(PAGE_LENGTH))[start % PAGE_LENGTH] = end;
  }
}
