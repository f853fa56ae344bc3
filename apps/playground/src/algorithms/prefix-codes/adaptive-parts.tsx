/** What adaptive Huffman coding and decoding share: their settings, and the drawing of a step. */
import type { AdaptiveStep, AdaptiveStepOptions, NumberedNode } from '@dopql/huffman/steps';
import type { JSX } from 'preact';
import type { TreeNode } from '../../ui/Trees.js';
import type { Field, Frame, Settings } from '../algorithm.js';
import { drawTrees } from './code-parts.js';

const ESCAPE_LEAF: NumberedNode = { id: 0, number: 1, weight: 0, symbol: null };

/** The most letters whose trees fit beside each other. */
const SIDE_BY_SIDE = 9;

/** How a new letter is spelled: in so many bits, with A as `first` if only letters are allowed. */
export const LITERALS: Record<string, { bits: number; first?: number }> = {
  '8-bit bytes': { bits: 8 },
  '7-bit ASCII': { bits: 7 },
  '5 bits, A = 00001': { bits: 5, first: 1 },
  '5 bits, A = 00000': { bits: 5, first: 0 },
};

export const FIELDS: Field[] = [
  { key: 'literals', label: 'New letters as', choices: Object.keys(LITERALS) },
  { key: 'escape', label: 'First escape code', choices: ['None', '0'] },
];

export const NUMBERING =
  'NYT is the escape for letters not yet sent. Nodes are numbered up from NYT, and a move names them as in the tree after it.';

/** The last three lines of the pseudocode, which start at line 4. */
export const UPDATES = {
  fgk: [
    '  for each node from its leaf to the root:',
    '    swap it with the highest of its weight',
    '    add 1 to its weight',
  ],
  vitter: [
    '  for each node from its leaf to the root:',
    '    swap or slide it to keep leaves first',
    '    add 1 to its weight',
  ],
};

/** Line 2 is for a new letter, and line 3 for a known one. */
export function linesOf({ literal, moves }: AdaptiveStep): Pick<Frame, 'line' | 'also'> {
  return { line: literal ? 2 : 3, also: moves.length > 0 ? [5, 6] : [6] };
}

export function optionsOf({ literals, escape }: Settings): AdaptiveStepOptions {
  return { literalBits: LITERALS[literals].bits, firstEscape: escape === '0' ? '0' : '' };
}

export function updating({ moves }: AdaptiveStep): string {
  const changes = moves.map(({ kind, from, to }) =>
    kind === 'swap' ? `swapping #${from} and #${to}` : `sliding #${from} to #${to}`,
  );
  return `then raise the weights${changes.length ? `, ${changes.join(', then ')}` : ' with no move'}`;
}

export const bitsOfStep = ({ code, literal }: AdaptiveStep): string => `${code} ${literal}`.trim();

/** The tree before and after step `index`. `glyphs` has the letter of each step. */
export function drawUpdate(steps: AdaptiveStep[], index: number, glyphs: string[]): JSX.Element {
  const names = new Map(steps.map(({ symbol }, at) => [symbol, glyphs[at]]));

  function convert(node: NumberedNode, step?: AdaptiveStep): TreeNode {
    const moved = step?.moves.some(({ from, to }) => from === node.number || to === node.number);
    const tag = `#${node.number}`;
    const tone = moved ? 'source' : undefined;
    if ('left' in node) {
      const children = [convert(node.left, step), convert(node.right, step)];
      return { tag, tone, text: String(node.weight), children };
    }
    return {
      text: names.get(node.symbol ?? -1) ?? 'NYT',
      below: [String(node.weight), tag],
      tone: node.symbol === step?.symbol ? 'now' : tone,
    };
  }

  return (
    <div class={names.size > SIDE_BY_SIDE ? 'stack' : 'columns'}>
      {drawTrees('Before', [convert(steps[index - 1]?.tree ?? ESCAPE_LEAF)])}
      {drawTrees('After, with moved nodes in amber', [convert(steps[index].tree, steps[index])])}
    </div>
  );
}
