/** The Huffman tree as plain data, and the codes that its paths spell. */
import { refuseOption } from '@dopql/internal';
import { codeLengths } from './lengths.js';
import { mergeLightest, type Merges, type TreeOptions } from './merges.js';

/** A symbol and its weight. */
export interface HuffmanLeaf {
  weight: number;
  symbol: number;
}

/** Two merged nodes. `left` is the lighter, and is reached by a 0 bit. */
export interface HuffmanBranch {
  weight: number;
  left: HuffmanNode;
  right: HuffmanNode;
}

/** A node of a Huffman tree. `'symbol' in node` tells a leaf. */
export type HuffmanNode = HuffmanLeaf | HuffmanBranch;

/** The root of the Huffman tree for `weights`, indexed by symbol; `null` if none is above 0. */
export function buildTree(
  weights: ArrayLike<number>,
  options: TreeOptions = {},
): HuffmanNode | null {
  const { symbols, nodeWeights, children } = mergeUnlimited(weights, options);
  const nodes: HuffmanNode[] = symbols.map((symbol) => ({ weight: weights[symbol], symbol }));
  for (let i = 0; i < children.length; i += 2) {
    const weight = nodeWeights[nodes.length];
    nodes.push({ weight, left: nodes[children[i]], right: nodes[children[i + 1]] });
  }
  return nodes.at(-1) ?? null;
}

/**
 * The tree's own codes (not the canonical ones) as strings of `0` and `1`, indexed by symbol, with
 * `''` for a symbol of weight 0. A lone symbol has the code `0`.
 */
export function treeCodes(weights: ArrayLike<number>, options: TreeOptions = {}): string[] {
  const { symbols, children } = mergeUnlimited(weights, options);
  const paths = new Array<string>(symbols.length + children.length / 2).fill('');
  for (let i = children.length - 1; i >= 0; i--) {
    paths[children[i]] = paths[symbols.length + (i >> 1)] + (i & 1);
  }
  const codes = new Array<string>(weights.length).fill('');
  symbols.forEach((symbol, leaf) => (codes[symbol] = paths[leaf] || '0'));
  return codes;
}

/** The tree has no limit on its depth, so it refuses a `maxLength` that it would break. */
function mergeUnlimited(weights: ArrayLike<number>, options: TreeOptions): Merges {
  const merges = mergeLightest(weights, options);
  const { maxLength } = options as { maxLength?: number };
  if (maxLength && codeLengths(weights).some((length) => length > maxLength)) {
    refuseOption(options, 'maxLength', 'use codeLengths, and then canonicalCodes');
  }
  return merges;
}
