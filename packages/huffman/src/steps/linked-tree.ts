/** An adaptive Huffman tree as textbooks draw it: linked nodes, numbered upwards and left to right. */

/** A node of a drawn tree. A branch has `left` and `right`; the escape leaf has the symbol `null`. */
export type NumberedNode = {
  /** Stays with the node when it moves. */
  id: number;
  /** Its place in the sibling order: 1 for the escape leaf, and highest for the root. */
  number: number;
  weight: number;
} & ({ symbol: number | null } | { left: NumberedNode; right: NumberedNode });

/** A change of place, with subtrees, by the numbers of the tree after the step. */
export interface TreeMove {
  /** A swap exchanges two nodes. A slide (Vitter only) moves each node it passes down one place. */
  kind: 'swap' | 'slide';
  from: number;
  to: number;
}

export interface LinkedNode {
  id: number;
  weight: number;
  symbol: number | null;
  parent?: LinkedNode;
  /** Left and right; none for a leaf. */
  children: LinkedNode[];
}

/** Invariant: `order` lists the nodes by number, so the escape leaf is first and the root last. */
export class LinkedTree {
  readonly order: LinkedNode[] = [{ id: 0, weight: 0, symbol: null, children: [] }];

  get escape(): LinkedNode {
    return this.order[0];
  }

  get root(): LinkedNode {
    return this.order[this.order.length - 1];
  }

  numberOf(node: LinkedNode): number {
    return this.order.indexOf(node) + 1;
  }

  pathTo(node: LinkedNode): string {
    return node.parent ? this.pathTo(node.parent) + node.parent.children.indexOf(node) : '';
  }

  /** Turns the escape leaf into a branch over a new escape leaf and a leaf for `symbol`. */
  addLeaf(symbol: number): LinkedNode {
    const parent = this.escape;
    parent.children = [null, symbol].map((symbol, side) => {
      return { id: this.order.length + side, weight: 0, symbol, parent, children: [] };
    });
    this.order.unshift(...parent.children);
    return parent.children[1];
  }

  /** Exchanges the places and numbers of two nodes. Each takes its subtree along. */
  swap(a: LinkedNode, b: LinkedNode): void {
    const exchange = (node: LinkedNode): LinkedNode => (node === a ? b : node === b ? a : node);
    for (const parent of new Set([a.parent, b.parent])) {
      if (parent) parent.children = parent.children.map(exchange);
    }
    [a.parent, b.parent] = [b.parent, a.parent];
    const [i, j] = [this.order.indexOf(a), this.order.indexOf(b)];
    [this.order[i], this.order[j]] = [b, a];
  }

  draw(node = this.root): NumberedNode {
    const { id, weight, symbol, children } = node;
    const number = this.numberOf(node);
    if (children.length === 0) return { id, number, weight, symbol };
    return { id, number, weight, left: this.draw(children[0]), right: this.draw(children[1]) };
  }
}
