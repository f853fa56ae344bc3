/** Static Huffman coding as it is done on paper: a sorted list of trees, merged two at a time. */
import { bytesToEncode, type BytesOrString } from '@dopql/internal';
import { canonicalCodes } from '../codes/canonical.js';
import { countSymbols } from '../codes/counts.js';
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

/** Every step from symbols to bits. */
export interface HuffmanSteps {
  /** The forest at the start: a leaf for each used symbol, lightest first. */
  leaves: HuffmanNode[];
  merges: MergeStep[];
  /** The final tree; `null` for no symbols. */
  tree: HuffmanNode | null;
  /** The codes, by rising symbol. */
  codes: SymbolCode[];
  /** The input in the tree's codes. */
  treeBits: string;
  /** The input in the canonical codes, as `encodeSymbols` writes it. */
  canonicalBits: string;
}

/** Builds the Huffman code of the symbols, and codes them with it. */
export function huffmanSteps(input: BytesOrString): HuffmanSteps {
  const symbols = bytesToEncode(input, 'the symbols');
  const weights = Array.from(countSymbols(symbols));
  const used = weights
    .map((weight, symbol) => ({ weight, symbol }))
    .filter((leaf) => leaf.weight > 0);
  const leaves = [...used].sort((a, b) => a.weight - b.weight);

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
  const paths = weights.map(() => '');
  if (tree) labelLeaves(tree, '', paths);
  const canonical = canonicalCodes(paths.map((path) => path.length));
  const spell = (codes: string[]): string =>
    Array.from(symbols, (symbol) => codes[symbol]).join('');
  const codes = used.map(({ symbol, weight }) => ({
    symbol,
    weight,
    treeCode: paths[symbol],
    canonicalCode: canonical[symbol],
  }));
  return { leaves, merges, tree, codes, treeBits: spell(paths), canonicalBits: spell(canonical) };
}

function labelLeaves(node: HuffmanNode, path: string, paths: string[]): void {
  if ('symbol' in node) {
    paths[node.symbol] = path || '0';
  } else {
    labelLeaves(node.left, path + '0', paths);
    labelLeaves(node.right, path + '1', paths);
  }
}
