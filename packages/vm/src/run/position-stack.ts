/** A stack of positions whose memory is bounded: when it is full, it forgets its lower half. */
import { LOOP_END, LOOP_START } from '../language.js';

/** Replaces the `p` of a compiled loop in the code, so the interpreter needs no look-up. */
export const HOT_LOOP_START = 0x50; // P

const MAX_DEPTH = 2 ** 22;

export class PositionStack {
  positions = new Uint32Array(8);
  /** How many positions are held. */
  depth = 0;
  /** How many more lie below them. */
  forgotten = 0;

  constructor(private readonly maxDepth = MAX_DEPTH) {}

  push(position: number): void {
    if (this.depth === this.positions.length) this.makeRoom();
    this.positions[this.depth++] = position;
  }

  /**
   * Refills an empty stack of open loops from the `code`. Its lowest slot still holds the `p` of a
   * loop that lies directly within the forgotten ones, which are the open loops before that.
   */
  recall(code: Uint8Array): void {
    const { positions } = this;
    this.depth = Math.min(this.forgotten, positions.length / 2);
    this.forgotten -= this.depth;
    for (let at = positions[0] - 1, left = this.depth, closed = 0; left > 0; at--) {
      const command = code[at];
      if (command === LOOP_END) closed++;
      else if (command !== LOOP_START && command !== HOT_LOOP_START) continue;
      else if (closed > 0) closed--;
      else positions[--left] = at;
    }
  }

  private makeRoom(): void {
    const { positions, depth } = this;
    if (depth < this.maxDepth) {
      this.positions = new Uint32Array(2 * depth);
      this.positions.set(positions);
    } else {
      positions.copyWithin(0, depth / 2);
      this.forgotten += this.depth = depth / 2;
    }
  }
}
