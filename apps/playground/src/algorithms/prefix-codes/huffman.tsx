/** Huffman's construction: on a text, on a table of weights, and on blocks of symbols. */
import { distributionEntropy } from '@dopql/entropy';
import { extendedSteps, treeSteps, type TreeSteps } from '@dopql/huffman/steps';
import { formatNumber } from '../../ui/format.js';
import type { Algorithm, Frame, Trace } from '../algorithm.js';
import { Sheet } from '../drawing/parts.js';
import { readField, readsInput } from '../notation/input.js';
import { readInteger } from '../notation/settings.js';
import { readSource } from '../notation/source.js';
import { checkLength } from '../notation/symbols.js';
import { readsTable, readWeights, type Weights } from '../notation/tables.js';
import { formatWeight } from './code-parts.js';
import { forestView, treeAnswer } from './forest.js';

const RULE =
  'Merges the two lightest trees until one is left. On a tie, merged trees come first, then symbols in order. Other rules give other codes of the same total length.';

const MERGING = [
  'make a leaf for each symbol, by weight',
  'while there are two trees or more:',
  '  merge the two lightest',
  'read the codes: 0 left, 1 right',
];

function mergeFrames(
  { leaves, merges, tree, codes }: TreeSteps,
  name: (symbol: number) => string,
  scale = 1,
): Frame[] {
  const { weigh, named, drawForest, lastFrame } = forestView(name, scale);
  return [
    {
      says: 'Line the symbols up as trees of one leaf, lightest first.',
      line: 1,
      draw: () => drawForest('Forest, with each symbol’s weight', leaves),
    },
    ...merges.map(({ merged, forest }) => ({
      says: `Merge the two lightest trees, ${named(merged.left)} and ${named(merged.right)}, into one of weight ${weigh(merged)}.`,
      line: 3,
      draw: () => drawForest('Forest, lightest first', forest, merged),
    })),
    lastFrame({ tree, codes }, 4),
  ];
}

function traceWeights(weights: Weights, symbols?: Uint8Array): Trace {
  const steps = treeSteps(weights.values);
  return {
    frames: mergeFrames(steps, weights.notation.glyph, weights.scale),
    ...treeAnswer(steps.codes, weights, symbols),
  };
}

export const huffman: Algorithm = {
  id: 'huffman',
  name: 'Static Huffman',
  summary: RULE,
  pseudocode: MERGING,
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'The runs of bananaaa!$', text: '5 5 6 3 3 3 1 6 6' },
    { name: 'A pangram', text: 'the quick brown fox jumps over the lazy dog' },
  ],
  fields: [readField()],
  reads: readsInput,
  trace(text, settings) {
    const counted = readSource(text, settings);
    return traceWeights(counted, counted.symbols);
  },
};

export const tableHuffman: Algorithm = {
  id: 'weights',
  name: 'Huffman from a table',
  summary: `${RULE} A bare list gives the weights of the symbols 0, 1, 2…`,
  pseudocode: MERGING,
  input: 'Frequencies or probabilities',
  examples: [
    { name: 'Five letters', text: 'b=9, c=4, a=4, e=3, d=2' },
    { name: 'A bare list', text: '1 4 8 16 32' },
    { name: 'Probabilities', text: 'A=0.4, B=0.2, C=0.2, D=0.1, E=0.1' },
  ],
  fields: [],
  reads: readsTable,
  trace: (text) => traceWeights(readWeights(text)),
};

export const extendedHuffman: Algorithm = {
  id: 'extended',
  name: 'Extended Huffman',
  summary:
    'Gives a codeword to each block of k symbols, whose probability is the product of theirs. That comes within 1/k of a bit of the entropy.',
  pseudocode: ['make each block of k symbols one symbol', ...MERGING],
  input: 'Frequencies or probabilities',
  examples: [
    { name: 'Pairs', text: 'A=0.8, B=0.02, C=0.18' },
    { name: 'Triples', text: 'A=0.9, B=0.1', settings: { block: '3' } },
  ],
  fields: [{ key: 'block', label: 'Symbols in a block', initial: '2' }],
  reads: readsTable,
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
          line: 1,
          draw: () => (
            <Sheet
              title="Blocks"
              head={['Block', 'Probability']}
              rows={steps.codes.map(({ symbol, weight }) => [name(symbol), formatWeight(weight)])}
            />
          ),
        },
        ...mergeFrames(steps, name).map((frame) => ({ ...frame, line: frame.line + 1 })),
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
