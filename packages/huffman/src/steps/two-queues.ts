/**
 * Huffman's construction with two queues. Merged nodes arise in order of weight, so the lightest node
 * is always at the front of one queue, and nothing is sorted after the leaves.
 */
import type { HuffmanNode } from '../codes/tree.js';
import { codesOf, sortedLeaves, type TreeSteps } from './static.js';

/** One node leaves a queue, or two such nodes are merged. The lists are as they are afterwards. */
export interface QueueStep {
  action: 'takeLeaf' | 'takeMerged' | 'merge';
  /** The node that was taken, or the new one at the back of `mergedQueue`. */
  node: HuffmanNode;
  /** The nodes that were taken and are not yet merged. */
  taken: HuffmanNode[];
  leafQueue: HuffmanNode[];
  mergedQueue: HuffmanNode[];
}

/** Every step from weights to codes. The tree is that of `treeSteps`. */
export interface TwoQueueSteps extends Omit<TreeSteps, 'merges'> {
  /** Three for each merge. */
  steps: QueueStep[];
}

/** Builds the Huffman code of a table of counts or probabilities, indexed by symbol. */
export function twoQueueSteps(weights: ArrayLike<number>): TwoQueueSteps {
  const leaves = sortedLeaves(weights);
  const leafQueue = [...leaves];
  const mergedQueue: HuffmanNode[] = [];
  const taken: HuffmanNode[] = [];
  const steps: QueueStep[] = [];
  const record = (action: QueueStep['action'], node: HuffmanNode): void => {
    steps.push({
      action,
      node,
      taken: [...taken],
      leafQueue: [...leafQueue],
      mergedQueue: [...mergedQueue],
    });
  };
  const frontWeight = (queue: HuffmanNode[]): number => queue.at(0)?.weight ?? Infinity;

  while (leafQueue.length + mergedQueue.length > 1) {
    while (taken.length < 2) {
      // On equal weight, the merged node goes first.
      const isLeaf = frontWeight(leafQueue) < frontWeight(mergedQueue);
      const [node] = (isLeaf ? leafQueue : mergedQueue).splice(0, 1);
      taken.push(node);
      record(isLeaf ? 'takeLeaf' : 'takeMerged', node);
    }
    const [left, right] = taken.splice(0);
    const merged = { weight: left.weight + right.weight, left, right };
    mergedQueue.push(merged);
    record('merge', merged);
  }
  const tree = mergedQueue.at(0) ?? leafQueue.at(0) ?? null;
  return { leaves, steps, tree, codes: codesOf(tree, weights) };
}
