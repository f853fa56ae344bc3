/** Frequencies that follow the symbols coded so far, for the range coder. */
import { checkInteger, checkOptions } from '@dopql/internal';
import { checkDecoder, checkEncoder, checkSymbol, MAX_SYMBOLS } from './model-checks.js';
import { MAX_TOTAL, type RangeDecoder, type RangeEncoder } from './range-coder.js';

/** How quickly an {@link AdaptiveModel} learns and forgets. */
export interface AdaptiveModelOptions {
  /** What a symbol's frequency gains each time it is coded, from 1 to 65,536. Default 32. */
  increment?: number;
  /**
   * All frequencies are halved when their total passes this, so a lower value follows change more
   * quickly. From `2 * (size + increment)` to 2^30, which is the default.
   */
  maxTotal?: number;
}

/**
 * Codes the symbols 0 to `size - 1`, each starting with a frequency of 1, in logarithmic time.
 *
 * Invariant: `tree` is a complete binary tree with its root at 1. Leaf `leaves + s` holds the
 * frequency of symbol `s`, and an inner node the sum of the leaves under its left child. One walk
 * both sums and updates, and masks take the place of branches, which would be mispredicted.
 */
export class AdaptiveModel {
  /** The number of symbols. */
  readonly size: number;
  private readonly increment: number;
  private readonly maxTotal: number;
  private readonly leaves: number;
  private readonly tree: Int32Array;
  private sum = 0;

  constructor(size: number, options: AdaptiveModelOptions = {}) {
    this.size = checkInteger(size, 'size', 1, MAX_SYMBOLS);
    checkOptions(options);
    const { increment = 32, maxTotal = MAX_TOTAL } = options;
    this.increment = checkInteger(increment, 'increment', 1, 65_536);
    this.maxTotal = checkInteger(maxTotal, 'maxTotal', 2 * (size + increment), MAX_TOTAL);
    this.leaves = 1 << (32 - Math.clz32(size - 1));
    this.tree = new Int32Array(2 * this.leaves).fill(1, this.leaves, this.leaves + size);
    this.sum = this.sumUp(1);
  }

  /** The sum of the frequencies. */
  get total(): number {
    return this.sum;
  }

  /** The present frequency of `symbol`: its probability is this over `total`. */
  frequency(symbol: number): number {
    checkSymbol(symbol, this.size);
    return this.tree[this.leaves + symbol];
  }

  /** Writes `symbol`, and counts it. */
  encode(encoder: RangeEncoder, symbol: number): void {
    checkEncoder(encoder);
    checkSymbol(symbol, this.size);
    const { tree, increment } = this;
    const leaf = this.leaves + symbol;
    let start = 0;
    for (let node = leaf; node > 1; node >>= 1) {
      const isRight = -(node & 1) | 0;
      const left = tree[node >> 1];
      start = (start + (left & isRight)) | 0;
      tree[node >> 1] = left + (increment & ~isRight);
    }
    encoder.encode(start, tree[leaf], this.sum);
    this.count(leaf);
  }

  /** Reads a symbol, and counts it. */
  decode(decoder: RangeDecoder): number {
    checkDecoder(decoder);
    const { tree, increment, leaves } = this;
    const point = decoder.peek(this.sum);
    let rest = point;
    let node = 1;
    while (node < leaves) {
      const left = tree[node];
      const goesLeft = (rest - left) >> 31;
      tree[node] = left + (increment & goesLeft);
      rest = (rest - (left & ~goesLeft)) | 0;
      node = ((node << 1) + 1 + goesLeft) | 0;
    }
    decoder.consume(point - rest, tree[node]);
    this.count(node);
    return node - leaves;
  }

  private count(leaf: number): void {
    this.tree[leaf] += this.increment;
    this.sum += this.increment;
    if (this.sum > this.maxTotal) this.halve();
  }

  private halve(): void {
    const { tree } = this;
    for (let leaf = this.leaves; leaf < tree.length; leaf++) tree[leaf] = (tree[leaf] + 1) >> 1;
    this.sum = this.sumUp(1);
  }

  /** Rebuilds the inner nodes from `node` down, and returns the sum of its leaves. */
  private sumUp(node: number): number {
    if (node >= this.leaves) return this.tree[node];
    this.tree[node] = this.sumUp(2 * node);
    return this.tree[node] + this.sumUp(2 * node + 1);
  }
}
