/**
 * The trees of adaptive Huffman coding: FGK (Faller, Gallager and Knuth, 1985) and Vitter's
 * algorithm (1987). Nodes sit in slots: the root in slot 0, then siblings in pairs, the right one
 * (bit 1) in the odd slot. So slots are the textbook numbering reversed, and the escape leaf is last.
 */

/** The symbol of the leaf of weight 0, whose code announces a new byte. */
export const ESCAPE = 256;
/**
 * At this total, weights are halved. A node d levels above a leaf weighs at least the Fibonacci
 * number F(d + 1), so no code is longer than 23 bits.
 */
export const MAX_TOTAL = 65_536;

const MAX_SLOTS = 2 * (ESCAPE + 1) - 1;

/** Invariant (the sibling property): weights never rise from one slot to the next. */
export abstract class AdaptiveTree {
  /** Twice the weight in each slot, plus `branchBonus` for a branch. */
  readonly ranks = new Int32Array(MAX_SLOTS);
  /** For a branch the slot of its right child, and for a leaf the complement of its symbol. */
  readonly contents = new Int16Array(MAX_SLOTS);
  readonly parents = new Int16Array(MAX_SLOTS);
  /** The slot of each symbol's leaf; 0 for a byte that has not been seen. */
  readonly leaves = new Int16Array(ESCAPE + 1);

  constructor(private readonly branchBonus: 0 | 1) {
    this.contents[0] = ~ESCAPE;
  }

  /** Counts one more of `byte`. */
  update(byte: number): void {
    this.increment(this.leaves[byte] || this.addLeaf(byte));
    if (this.ranks[0] >= 2 * MAX_TOTAL) this.halve();
  }

  /** Adds one to the weight of the leaf in `slot` and of its ancestors, keeping the invariant. */
  protected abstract increment(slot: number): void;

  /** The first slot that has the rank of `slot`. */
  protected leaderOf(slot: number): number {
    const { ranks } = this;
    const rank = ranks[slot];
    while (slot > 0 && ranks[slot - 1] === rank) slot--;
    return slot;
  }

  /** Exchanges two nodes of equal rank, with their subtrees. */
  protected swap(a: number, b: number): void {
    const content = this.contents[a];
    this.place(a, this.contents[b]);
    this.place(b, content);
  }

  protected place(slot: number, content: number): void {
    this.contents[slot] = content;
    if (content < 0) this.leaves[~content] = slot;
    else this.parents[content] = this.parents[content + 1] = slot;
  }

  /** Splits the escape leaf into a new one on the left and `byte` on the right, both of weight 0. */
  private addLeaf(byte: number): number {
    const branch = this.leaves[ESCAPE];
    this.ranks[branch] = this.branchBonus;
    this.place(branch, branch + 1);
    this.place(branch + 1, ~byte);
    this.place(branch + 2, ~ESCAPE);
    return branch + 1;
  }

  /** Halves the leaves' weights, rounding up, and builds the tree anew from two queues. */
  private halve(): void {
    const { ranks, contents, branchBonus } = this;
    const last = this.leaves[ESCAPE];
    const leaves: { rank: number; content: number }[] = [];
    const branches: typeof leaves = [];
    for (let slot = last; slot > 0; slot--) {
      const content = contents[slot];
      if (content < 0) leaves.push({ rank: 2 * Math.ceil(ranks[slot] / 4), content });
    }
    for (let slot = last, leaf = 0, branch = 0; slot >= 0; slot--) {
      const takesLeaf = (leaves[leaf]?.rank ?? Infinity) < (branches[branch]?.rank ?? Infinity);
      const { rank, content } = takesLeaf ? leaves[leaf++] : branches[branch++];
      ranks[slot] = rank;
      this.place(slot, content);
      if (slot % 2 === 0) continue;
      branches.push({ rank: (rank & ~1) + (ranks[slot + 1] & ~1) + branchBonus, content: slot });
    }
  }
}

/** Before a node gains weight, it swaps with the first node of its weight, unless that is its parent. */
export class FgkTree extends AdaptiveTree {
  constructor() {
    super(0);
  }

  protected increment(slot: number): void {
    const { ranks, parents } = this;
    for (; slot > 0; slot = parents[slot]) {
      if (ranks[slot - 1] === ranks[slot]) {
        const leader = this.leaderOf(slot);
        if (leader !== parents[slot]) {
          this.swap(slot, leader);
          slot = leader;
        }
      }
      ranks[slot] += 2;
    }
    ranks[0] += 2;
  }
}

/** Invariant (Vitter's): ranks never rise, so branches sit ahead of the leaves of their weight. */
export class VitterTree extends AdaptiveTree {
  constructor() {
    super(1);
  }

  protected increment(slot: number): void {
    const { ranks, parents } = this;
    const leaf = this.leaderOf(slot);
    if (leaf !== slot) this.swap(slot, leaf);
    // The escape's sibling weighs as much as its parent, and would slide past it. So it goes last.
    const goesLast = leaf === this.leaves[ESCAPE] - 1;
    for (slot = goesLast ? parents[leaf] : leaf; slot > 0;) {
      if (ranks[slot - 1] > ranks[slot] + 1) {
        ranks[slot] += 2;
        slot = parents[slot];
      } else {
        slot = this.slideAndIncrement(slot);
      }
    }
    ranks[0] += 2;
    if (goesLast) this.slideAndIncrement(leaf);
  }

  /** Moves a node ahead of the block that it outgrows, and returns the parent that gains by it. */
  private slideAndIncrement(from: number): number {
    const { ranks, contents, parents } = this;
    const rank = ranks[from];
    const content = contents[from];
    let slot = from;
    for (; ranks[slot - 1] === rank + 1; slot--) {
      ranks[slot] = rank + 1;
      this.place(slot, contents[slot - 1]);
    }
    ranks[slot] = rank + 2;
    this.place(slot, content);
    // A leaf passes branches of its old weight, and a branch passes leaves of its new weight.
    return parents[content < 0 ? slot : from];
  }
}
