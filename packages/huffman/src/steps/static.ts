/** Static Huffman coding as it is done on paper: a sorted list of trees, merged two at a time. */
import { bytesToEncode, type BytesOrString } from '@dopql/internal';
import { canonicalCodes } from '../codes/canonical.js';
import { countSymbols, usedSymbols } from '../codes/counts.js';
import type { HuffmanBranch, HuffmanNode } from '../codes/tree.js';

/** One merge of the two lightest trees. */
export interface MergeStep {
  /** The new node. Its children were the first two trees of the forest before. */
  merged: HuffmanBranch;
  /** The trees afterwards, `merged` among them, in the order in which they would be taken. */
  forest: HuffmanNode[];
}

/** A used symbol and its two codes, which have the same length. */
export interface SymbolCode {
  symbol: number;
  weight: number;
  /** The path from the root: 0 for left, 1 for right. */
  treeCode: string;
  canonicalCode: string;
}

/** Every step from weights to codes. */
export interface TreeSteps {
  /** The forest at the start: a leaf for each used symbol, lightest first. */
  leaves: HuffmanNode[];
  merges: MergeStep[];
  /** The final tree; `null` for no symbols. */
  tree: HuffmanNode | null;
  /** The codes, by rising symbol. */
  codes: SymbolCode[];
}

/** Every step from symbols to bits. */
export interface HuffmanSteps extends TreeSteps {
  /** The input in the tree's codes. */
  treeBits: string;
  /** The input in the canonical codes, as `encodeSymbols` writes it. */
  canonicalBits: string;
}

/**
 * Builds the Huffman code of the symbols, and codes them with it.
 *
 * @example
 * ```js
 * import { huffmanSteps } from '@dopql/huffman/steps';
 *
 * const { merges, treeBits } = huffmanSteps('aaaabbc');
 * console.log(merges.map(({ merged }) => merged.weight).join(' '), treeBits); // => 3 7 1111010100
 * ```
 */
export function huffmanSteps(input: BytesOrString): HuffmanSteps {
  const symbols = bytesToEncode(input, 'the symbols');
  const steps = treeSteps(countSymbols(symbols));
  const codes = new Map(steps.codes.map((code) => [code.symbol, code]));
  const spell = (kind: 'treeCode' | 'canonicalCode'): string =>
    Array.from(symbols, (symbol) => codes.get(symbol)?.[kind]).join('');
  return { ...steps, treeBits: spell('treeCode'), canonicalBits: spell('canonicalCode') };
}

/** Builds the Huffman code of a table of counts or probabilities, indexed by symbol. */
export function treeSteps(weights: ArrayLike<number>): TreeSteps {
  const leaves = sortedLeaves(weights);

  const merges: MergeStep[] = [];
  let forest: HuffmanNode[] = leaves;
  while (forest.length > 1) {
    const [left, right, ...rest] = forest;
    const merged = { weight: left.weight + right.weight, left, right };
    // On equal weight, the new node goes after older merged nodes and before leaves.
    const before = rest.filter(
      (node) => node.weight < merged.weight || (node.weight === merged.weight && 'left' in node),
    );
    forest = [...before, merged, ...rest.slice(before.length)];
    merges.push({ merged, forest });
  }

  const tree = forest.at(0) ?? null;
  return { leaves, merges, tree, codes: codesOf(tree, weights) };
}

/** A leaf for each used symbol, lightest first. */
export function sortedLeaves(weights: ArrayLike<number>): HuffmanNode[] {
  const leaves = usedSymbols(weights).map((symbol) => ({ weight: weights[symbol], symbol }));
  return leaves.sort((a, b) => a.weight - b.weight);
}

/** The codes in the `tree` of `weights`, by rising symbol. */
export function codesOf(tree: HuffmanNode | null, weights: ArrayLike<number>): SymbolCode[] {
  const paths = Array.from(weights, () => '');
  if (tree) labelLeaves(tree, '', paths);
  const canonical = canonicalCodes(paths.map((path) => path.length));
  return usedSymbols(weights).map((symbol) => ({
    symbol,
    weight: weights[symbol],
    treeCode: paths[symbol],
    canonicalCode: canonical[symbol],
  }));
}

function labelLeaves(node: HuffmanNode, path: string, paths: string[]): void {
  if ('symbol' in node) {
    paths[node.symbol] = path || '0';
  } else {
    labelLeaves(node.left, path + '0', paths);
    labelLeaves(node.right, path + '1', paths);
  }
}
