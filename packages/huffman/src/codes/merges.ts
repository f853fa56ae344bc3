/**
 * Huffman's construction (1952): merge the two lightest nodes until one is left. On equal weight,
 * merged nodes go before leaves, older merged nodes first, and leaves by rising symbol.
 */
import { CodecError, checkOptions } from '@dopql/internal';
import { sortByWeight, usedSymbols } from './counts.js';

/** Chooses how a Huffman tree is built. Both methods give the same tree. */
export interface TreeOptions {
  /** `two-queues` (the default) is linear on weights in rising order; `heap` is O(n log n). */
  method?: 'two-queues' | 'heap';
}

/**
 * A tree in flat form. Node i is the leaf of `symbols[i]` while i < `symbols.length`; merged nodes
 * follow, oldest first, so children precede their parent and the root is last.
 */
export interface Merges {
  symbols: number[];
  nodeWeights: Float64Array;
  /** Merge m joins the nodes `children[2m]` (the lighter, bit 0) and `children[2m + 1]`. */
  children: Int32Array;
}

/** The nodes that have no parent yet. */
interface Forest {
  takeLightest(): number;
  add(node: number): void;
}

/** Builds the Huffman tree of the symbols that have weight. */
export function mergeLightest(weights: ArrayLike<number>, options: TreeOptions): Merges {
  checkOptions(options);
  const { method = 'two-queues' } = options;
  if (method !== 'two-queues' && method !== 'heap') {
    throw new CodecError('INVALID_ARGUMENT', 'method must be two-queues or heap', {
      option: 'method',
    });
  }
  const symbols = usedSymbols(weights);
  if (method === 'two-queues') sortByWeight(symbols, weights);
  const leafCount = symbols.length;
  const mergeCount = Math.max(leafCount - 1, 0);
  const nodeWeights = new Float64Array(leafCount + mergeCount);
  for (let leaf = 0; leaf < leafCount; leaf++) nodeWeights[leaf] = weights[symbols[leaf]];

  const forest = (method === 'heap' ? heap : twoQueues)(nodeWeights, leafCount);
  const children = new Int32Array(2 * mergeCount);
  for (let merge = 0; merge < mergeCount; merge++) {
    const left = (children[2 * merge] = forest.takeLightest());
    const right = (children[2 * merge + 1] = forest.takeLightest());
    nodeWeights[leafCount + merge] = nodeWeights[left] + nodeWeights[right];
    forest.add(leafCount + merge);
  }
  return { symbols, nodeWeights, children };
}

/** Van Leeuwen (1976): merged nodes arise in order of weight, so they queue beside sorted leaves. */
function twoQueues(weights: Float64Array, leafCount: number): Forest {
  let leaf = 0;
  let merged = leafCount;
  let mergedEnd = leafCount;
  return {
    takeLightest: () =>
      leaf === leafCount || (merged < mergedEnd && weights[merged] <= weights[leaf])
        ? merged++
        : leaf++,
    add: () => void mergedEnd++,
  };
}

/** A binary heap. Invariant: no node precedes the one at half its position. */
function heap(weights: Float64Array, leafCount: number): Forest {
  const nodes = new Int32Array(leafCount + 1);
  let size = 0;
  const tieRank = (node: number): number => (node < leafCount ? node + weights.length : node);
  const precedes = (a: number, b: number): boolean =>
    weights[a] === weights[b] ? tieRank(a) < tieRank(b) : weights[a] < weights[b];

  function add(node: number): void {
    let at = ++size;
    for (; at > 1 && precedes(node, nodes[at >> 1]); at >>= 1) nodes[at] = nodes[at >> 1];
    nodes[at] = node;
  }

  function takeLightest(): number {
    const lightest = nodes[1];
    const last = nodes[size--];
    let at = 1;
    for (let child = 2; child <= size; at = child, child *= 2) {
      if (child < size && precedes(nodes[child + 1], nodes[child])) child++;
      if (precedes(last, nodes[child])) break;
      nodes[at] = nodes[child];
    }
    nodes[at] = last;
    return lightest;
  }

  for (let leaf = 0; leaf < leafCount; leaf++) add(leaf);
  return { takeLightest, add };
}
