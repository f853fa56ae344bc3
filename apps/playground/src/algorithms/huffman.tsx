/** Static Huffman coding. */
import { huffmanSteps, type HuffmanNode } from '@dopql/huffman/steps';
import type { JSX } from 'preact';
import type { Tone } from '../ui/Cells.js';
import { count, formatNumber, glyph } from '../ui/format.js';
import { Figure } from '../ui/layout.js';
import { toBytes } from '../ui/text.js';
import { Trees, type TreeNode } from '../ui/Trees.js';
import type { Algorithm, Frame } from './algorithm.js';
import { quote, Sheet } from './parts.js';

function lettersOf(node: HuffmanNode): number[] {
  return 'symbol' in node ? [node.symbol] : [...lettersOf(node.left), ...lettersOf(node.right)];
}

function drawForest(title: string, forest: HuffmanNode[], merged?: HuffmanNode): JSX.Element {
  function convert(node: HuffmanNode, inherited?: Tone): TreeNode {
    const tone = node === merged ? 'made' : inherited;
    if ('symbol' in node) return { text: glyph(node.symbol), below: [String(node.weight)], tone };
    const children = [node.left, node.right].map((child) =>
      convert(child, node === merged ? 'source' : undefined),
    );
    return { text: String(node.weight), children, tone };
  }
  return (
    <Figure title={title}>
      <Trees title={title} roots={forest.map((root) => convert(root))} />
    </Figure>
  );
}

export const huffman: Algorithm = {
  id: 'huffman',
  name: 'Static Huffman',
  summary:
    'Merges the two lightest trees until one is left. On a tie, merged trees come first, then letters in order. Other rules give other codes of the same total length.',
  example: 'abracadabra',
  fields: [],
  trace(text) {
    const bytes = toBytes(text);
    const { leaves, merges, tree, codes, treeBits, canonicalBits } = huffmanSteps(bytes);
    const named = (node: HuffmanNode): string => `${quote(lettersOf(node))} (${node.weight})`;
    const frames: Frame[] = [
      {
        says: 'Count each letter, and line the letters up as trees of one leaf, lightest first.',
        draw: () => drawForest('Forest, with each letter’s count', leaves),
      },
      ...merges.map(({ merged, forest }) => ({
        says: `Merge the two lightest trees, ${named(merged.left)} and ${named(merged.right)}, into one of weight ${merged.weight}.`,
        draw: () => drawForest('Forest, lightest first', forest, merged),
      })),
      {
        says: `Read each code off the path to its letter, 0 for left and 1 for right: the text takes ${count(treeBits.length, 'bit')}.`,
        draw: () => (
          <>
            {drawForest('The Huffman tree', tree ? [tree] : [])}
            <Sheet
              title="Codes"
              head={['Letter', 'Count', 'Code', 'Canonical']}
              rows={codes.map((code) => [
                glyph(code.symbol),
                code.weight,
                code.treeCode,
                code.canonicalCode,
              ])}
            />
          </>
        ),
      },
    ];
    const length = `${count(treeBits.length, 'bit')}, ${formatNumber(treeBits.length / bytes.length, 3)} a letter`;
    return { frames, results: { Bits: treeBits, 'Canonical bits': canonicalBits, Length: length } };
  },
};
