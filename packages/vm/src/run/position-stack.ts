/**
 * A stack of rising positions. Once it is millions deep, it moves its lower half to a bitmap, which
 * takes one bit for each command of the program.
 */

const MAX_DEPTH = 2 ** 21;

export class PositionStack {
  positions = new Uint32Array(8);
  /** How many positions are held in `positions`. */
  depth = 0;
  /** How many more lie below them, in the bitmap. */
  spilled = 0;
  private bitmap = new Int32Array(0);
  private lowestSpilled = 0;

  constructor(private readonly maxDepth = MAX_DEPTH) {}

  /** The lowest position of a stack that is not empty. */
  get bottom(): number {
    return this.spilled > 0 ? this.lowestSpilled : this.positions[0];
  }

  /** The highest position, or nothing if the stack is empty. */
  top(): number | undefined {
    if (this.depth === 0 && this.spilled > 0) this.refill();
    return this.depth > 0 ? this.positions[this.depth - 1] : undefined;
  }

  push(position: number): void {
    if (this.depth === this.positions.length) this.makeRoom();
    this.positions[this.depth++] = position;
  }

  /** Refills `positions` once it is empty. Its lowest slot still says where the bitmap ends. */
  refill(): void {
    const { positions, bitmap } = this;
    this.depth = Math.min(this.spilled, positions.length / 2);
    this.spilled -= this.depth;
    let word = Math.min(positions[0] >>> 5, bitmap.length - 1);
    for (let level = this.depth - 1; level >= 0; level--) {
      while (bitmap[word] === 0) word--;
      const bit = 31 - Math.clz32(bitmap[word]);
      bitmap[word] ^= 1 << bit;
      positions[level] = 32 * word + bit;
    }
  }

  private makeRoom(): void {
    const { positions, depth } = this;
    if (depth < this.maxDepth) {
      this.positions = new Uint32Array(2 * depth);
      this.positions.set(positions);
      return;
    }
    const half = depth / 2;
    const words = (positions[half - 1] >>> 5) + 1;
    if (words > this.bitmap.length) {
      const larger = new Int32Array(2 * words);
      larger.set(this.bitmap);
      this.bitmap = larger;
    }
    const { bitmap } = this;
    for (let level = 0; level < half; level++) {
      bitmap[positions[level] >>> 5] |= 1 << (positions[level] & 31);
    }
    this.lowestSpilled = this.bottom;
    positions.copyWithin(0, half);
    this.spilled += this.depth = half;
  }
}
