/** Huffman's construction: on a text, on a table of weights, and on blocks of symbols. */
import { distributionEntropy } from '@dopql/entropy';
import { extendedSteps, treeSteps, type HuffmanNode, type TreeSteps } from '@dopql/huffman/steps';
import type { JSX } from 'preact';
import type { Tone } from '../../ui/Cells.js';
import { formatNumber } from '../../ui/format.js';
import type { TreeNode } from '../../ui/Trees.js';
import type { Algorithm, Frame, Trace } from '../algorithm.js';
import { Sheet } from '../drawing/parts.js';
import { readInteger } from '../notation/settings.js';
import { checkLength } from '../notation/symbols.js';
import { formatTable, readWeights, type Weights } from '../notation/tables.js';
import {
  bitsOf,
  codeAnswer,
  costOf,
  countText,
  drawTrees,
  formatWeight,
  SYMBOL_NOTE,
  type Code,
} from './code-parts.js';

const RULE =
  'Merges the two lightest trees until one is left. On a tie, merged trees come first, then symbols in order. Other rules give other codes of the same total length.';

function symbolsOf(node: HuffmanNode): number[] {
  return 'symbol' in node ? [node.symbol] : [...symbolsOf(node.left), ...symbolsOf(node.right)];
}

function mergeFrames(
  { leaves, merges, tree, codes }: TreeSteps,
  name: (symbol: number) => string,
  scale = 1,
): Frame[] {
  const weigh = ({ weight }: { weight: number }): string => formatWeight(weight / scale);
  const named = (node: HuffmanNode): string =>
    `“${symbolsOf(node).map(name).join(' ')}” (${weigh(node)})`;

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

  return [
    {
      says: 'Line the symbols up as trees of one leaf, lightest first.',
      draw: () => drawForest('Forest, with each symbol’s weight', leaves),
    },
    ...merges.map(({ merged, forest }) => ({
      says: `Merge the two lightest trees, ${named(merged.left)} and ${named(merged.right)}, into one of weight ${weigh(merged)}.`,
      draw: () => drawForest('Forest, lightest first', forest, merged),
    })),
    {
      says: 'Read each code off the path to its symbol, 0 for left and 1 for right.',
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
    },
  ];
}

function traceWeights(weights: Weights, symbols?: Uint8Array): Trace {
  const { notation, values, scale } = weights;
  const steps = treeSteps(values);
  const code: Code = steps.codes.map(({ symbol, treeCode }) => [symbol, treeCode]);
  const canonical: Code = steps.codes.map(({ symbol, canonicalCode }) => [symbol, canonicalCode]);
  const lengths = formatTable(
    code.map(([symbol, { length }]) => [symbol, length]),
    notation,
  );
  const { results, next } = codeAnswer(code, notation, symbols);
  return {
    frames: mergeFrames(steps, notation.glyph, scale),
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

export const huffman: Algorithm = {
  id: 'huffman',
  name: 'Static Huffman',
  summary: `${RULE} ${SYMBOL_NOTE}`,
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'The runs of bananaaa!$', text: '5 5 6 3 3 3 1 6 6' },
    { name: 'A pangram', text: 'the quick brown fox jumps over the lazy dog' },
  ],
  fields: [],
  trace(text) {
    const counted = countText(text);
    return traceWeights(counted, counted.symbols);
  },
};

export const tableHuffman: Algorithm = {
  id: 'weights',
  name: 'Huffman from a table',
  summary: `${RULE} A bare list gives the weights of the symbols 0, 1, 2…`,
  input: 'Frequencies or probabilities',
  examples: [
    { name: 'Five letters', text: 'b=9, c=4, a=4, e=3, d=2' },
    { name: 'A bare list', text: '1 4 8 16 32' },
    { name: 'Probabilities', text: 'A=0.4, B=0.2, C=0.2, D=0.1, E=0.1' },
  ],
  fields: [],
  trace: (text) => traceWeights(readWeights(text)),
};

export const extendedHuffman: Algorithm = {
  id: 'extended',
  name: 'Extended Huffman',
  summary:
    'Gives a codeword to each block of k symbols, whose probability is the product of theirs. That comes within 1/k of a bit of the entropy.',
  input: 'Frequencies or probabilities',
  examples: [
    { name: 'Pairs', text: 'A=0.8, B=0.02, C=0.18' },
    { name: 'Triples', text: 'A=0.9, B=0.1', settings: { block: '3' } },
  ],
  fields: [{ key: 'block', label: 'Symbols in a block', initial: '2' }],
  trace(text, settings) {
    const { notation, values } = readWeights(text);
    const size = readInteger(settings.block, 'the symbols in a block', 1, 6);
    checkLength(values.filter(Boolean).length ** size, 'the code', 'block');
    const steps = extendedSteps(values, size);
    const name = (block: number): string => notation.spell(steps.blocks[block]);
    return {
      frames: [
        {
          says: 'List every block, and multiply its symbols’ probabilities. From here on, each block is one symbol.',
          draw: () => (
            <Sheet
              title="Blocks"
              head={['Block', 'Probability']}
              rows={steps.codes.map(({ symbol, weight }) => [name(symbol), formatWeight(weight)])}
            />
          ),
        },
        ...mergeFrames(steps, name),
      ],
      results: {
        Codewords: steps.codes
          .map(({ symbol, treeCode }) => `${name(symbol)}=${treeCode}`)
          .join(', '),
        'Bits a symbol': formatNumber(steps.bitsPerSymbol, 4),
        Entropy: formatNumber(distributionEntropy(values), 4),
      },
    };
  },
};
