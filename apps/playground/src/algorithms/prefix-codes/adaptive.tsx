/** Adaptive Huffman coding, by FGK and by Vitter's algorithm. */
import { fgkSteps, vitterSteps, type AdaptiveStep, type NumberedNode } from '@dopql/huffman/steps';
import { count, glyph } from '../../ui/format.js';
import { Figure } from '../../ui/layout.js';
import { Trees, type TreeNode } from '../../ui/Trees.js';
import type { Algorithm, Field, Trace } from '../algorithm.js';
import { reading, Strip, written } from '../drawing/parts.js';
import { byteCells, quote, readText } from '../notation/symbols.js';

const ESCAPE_LEAF: NumberedNode = { id: 0, number: 1, weight: 0, symbol: null };

/** The most letters whose trees fit beside each other. */
const SIDE_BY_SIDE = 9;

/** How a new letter is spelled: in so many bits, with A as `first` if only letters are allowed. */
const LITERALS: Record<string, { bits: number; first?: number }> = {
  '8-bit bytes': { bits: 8 },
  '7-bit ASCII': { bits: 7 },
  '5 bits, A = 00001': { bits: 5, first: 1 },
  '5 bits, A = 00000': { bits: 5, first: 0 },
};

const FIELDS: Field[] = [
  { key: 'literals', label: 'New letters as', choices: Object.keys(LITERALS) },
  { key: 'escape', label: 'First escape code', choices: ['None', '0'] },
];

function toSymbols(bytes: Uint8Array, first: number | undefined): Uint8Array {
  if (first === undefined) return bytes;
  if (!/^([a-z]+|[A-Z]+)$/.test(String.fromCharCode(...bytes))) {
    throw new Error('5-bit literals need a text of only a to z, or only A to Z');
  }
  return bytes.map((byte) => (byte & 31) - 1 + first);
}

function explain({ code, literal, moves }: AdaptiveStep, letter: string): string {
  const escape = code ? `the escape code ${code} and ` : '';
  const sent = literal
    ? `is new: send ${escape}its literal ${literal}`
    : `is in the tree: send ${code}`;
  const changes = moves.map(({ kind, from, to }) =>
    kind === 'swap' ? `swapping #${from} and #${to}` : `sliding #${from} to #${to}`,
  );
  return `${letter} ${sent}, then raise the weights${changes.length ? `, ${changes.join(', then ')}` : ' with no move'}.`;
}

function traceWith(stepsOf: typeof fgkSteps): Algorithm['trace'] {
  return (text, settings): Trace => {
    const bytes = readText(text);
    const { bits, first } = LITERALS[settings.literals];
    const symbols = toSymbols(bytes, first);
    const steps = stepsOf(symbols, {
      literalBits: bits,
      firstEscape: settings.escape === '0' ? '0' : '',
    });
    const sent = steps.map(({ code, literal }, at) => ({
      above: glyph(bytes[at]),
      text: `${code} ${literal}`.trim(),
    }));

    function convert(node: NumberedNode, step?: AdaptiveStep): TreeNode {
      const moved = step?.moves.some(({ from, to }) => from === node.number || to === node.number);
      const tag = `#${node.number}`;
      const tone = moved ? 'source' : undefined;
      if ('left' in node) {
        return {
          tag,
          tone,
          text: String(node.weight),
          children: [convert(node.left, step), convert(node.right, step)],
        };
      }
      const text = node.symbol === null ? 'NYT' : glyph(bytes[symbols.indexOf(node.symbol)]);
      return {
        tone,
        text,
        below: [String(node.weight), tag],
        ...(node.symbol === step?.symbol && { tone: 'now' }),
      };
    }

    const frames = steps.map((step, index) => ({
      says: explain(step, quote([bytes[index]])),
      draw: () => (
        <>
          <Strip title="Text" cells={byteCells(bytes, reading(index))} />
          <Strip title="Sent" cells={written(sent, index)} />
          <div class={new Set(bytes).size > SIDE_BY_SIDE ? 'stack' : 'columns'}>
            <Figure title="Before">
              <Trees
                title="The tree before"
                roots={[convert(steps[index - 1]?.tree ?? ESCAPE_LEAF)]}
              />
            </Figure>
            <Figure title="After, with moved nodes in amber">
              <Trees title="The tree after" roots={[convert(step.tree, step)]} />
            </Figure>
          </div>
        </>
      ),
    }));
    const output = sent.map((cell) => cell.text).join(' ');
    return {
      frames,
      results: { Bits: output, Length: count(output.replaceAll(' ', '').length, 'bit') },
    };
  };
}

const NUMBERING =
  'NYT is the escape for letters not yet sent. Nodes are numbered up from NYT, and a move names them as in the tree after it.';

export const fgk: Algorithm = {
  id: 'fgk',
  name: 'Adaptive: FGK',
  summary: `Swaps a node with the highest of equal weight before raising it. ${NUMBERING}`,
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'abccd', text: 'abccd' },
    {
      name: 'AADCCDD, in 5 bits',
      text: 'AADCCDD',
      settings: { literals: '5 bits, A = 00001', escape: '0' },
    },
  ],
  fields: FIELDS,
  trace: traceWith(fgkSteps),
};

export const vitter: Algorithm = {
  id: 'vitter',
  name: 'Adaptive: Vitter',
  summary: `Slides nodes so that leaves precede branches of equal weight. ${NUMBERING}`,
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'abcc', text: 'abcc' },
  ],
  fields: FIELDS,
  trace: traceWith(vitterSteps),
};
