/** What the ways to build a Huffman tree share: drawings of forests, and the answer. */
import type { HuffmanNode, SymbolCode, TreeSteps } from '@dopql/huffman/steps';
import type { JSX } from 'preact';
import type { Tone } from '../../ui/Cells.js';
import type { TreeNode } from '../../ui/Trees.js';
import type { Frame, Trace } from '../algorithm.js';
import { Sheet } from '../drawing/parts.js';
import { formatTable, type Weights } from '../notation/tables.js';
import { bitsOf, codeAnswer, costOf, drawTrees, formatWeight, type Code } from './code-parts.js';

interface ForestView {
  weigh(node: { weight: number }): string;
  /** A tree by its symbols and weight. */
  named(node: HuffmanNode): string;
  drawForest(title: string, forest: HuffmanNode[], merged?: HuffmanNode): JSX.Element;
  /** The step that reads the codes off the tree. */
  lastFrame(steps: Pick<TreeSteps, 'tree' | 'codes'>, line: number): Frame;
}

function symbolsOf(node: HuffmanNode): number[] {
  return 'symbol' in node ? [node.symbol] : [...symbolsOf(node.left), ...symbolsOf(node.right)];
}

/** Weights are shown over `scale`. */
export function forestView(name: (symbol: number) => string, scale: number): ForestView {
  const weigh: ForestView['weigh'] = ({ weight }) => formatWeight(weight / scale);

  function drawForest(title: string, forest: HuffmanNode[], merged?: HuffmanNode): JSX.Element {
    function convert(node: HuffmanNode, inherited?: Tone): TreeNode {
      const tone = node === merged ? 'made' : inherited;
      if ('symbol' in node) return { text: name(node.symbol), below: [weigh(node)], tone };
      const children = [node.left, node.right].map((child) =>
        convert(child, node === merged ? 'source' : undefined),
      );
      return { text: weigh(node), children, tone };
    }
    return drawTrees(
      title,
      forest.map((root) => convert(root)),
    );
  }

  return {
    weigh,
    named: (node) => `“${symbolsOf(node).map(name).join(' ')}” (${weigh(node)})`,
    drawForest,
    lastFrame: ({ tree, codes }, line) => ({
      says: 'Read each code off the path to its symbol, 0 for left and 1 for right.',
      line,
      draw: () => (
        <>
          {drawForest('The Huffman tree', tree ? [tree] : [])}
          <Sheet
            title="Codes"
            head={['Symbol', 'Weight', 'Code', 'Canonical']}
            rows={codes.map((code) => [
              name(code.symbol),
              weigh(code),
              code.treeCode,
              code.canonicalCode,
            ])}
          />
        </>
      ),
    }),
  };
}

export function treeAnswer(
  codes: SymbolCode[],
  weights: Weights,
  symbols?: Uint8Array,
): Omit<Trace, 'frames'> {
  const { notation } = weights;
  const code: Code = codes.map(({ symbol, treeCode }) => [symbol, treeCode]);
  const canonical: Code = codes.map(({ symbol, canonicalCode }) => [symbol, canonicalCode]);
  const lengths = formatTable(
    code.map(([symbol, { length }]) => [symbol, length]),
    notation,
  );
  const { results, next } = codeAnswer(code, notation, symbols);
  return {
    results: {
      ...results,
      'Code lengths': lengths,
      ...(symbols && { 'Canonical bits': bitsOf(symbols, canonical, notation) }),
      Length: costOf(code, weights),
    },
    next: {
      ...next,
      canonical: { text: lengths, settings: { message: notation.spell(symbols ?? []) } },
    },
  };
}
