/** Reading any prefix code, a Huffman code among them. */
import { prefixDecodeSteps } from '@dopql/huffman/steps';
import type { Algorithm } from '../algorithm.js';
import { plainCells, reading, Strip, written } from '../drawing/parts.js';
import { readBits, readsBits } from '../notation/settings.js';
import { checkLength, restored } from '../notation/symbols.js';
import { readsTable, readTable } from '../notation/tables.js';
import { drawCode, spellCode, type Code } from './code-parts.js';

export const inverseHuffman: Algorithm = {
  id: 'unhuffman',
  name: 'Huffman decoding',
  summary:
    'Follows the bits from the root of the tree to a leaf, writes its symbol, and starts again. Any code will do in which no codeword begins another.',
  pseudocode: [
    'while bits are left:',
    '  follow them from the root to a leaf',
    '  write the leaf’s symbol',
  ],
  input: 'Bits',
  examples: [
    {
      name: 'Tree codes',
      text: '101101011111110000',
      settings: { codewords: '6=0, 3=11, 1=100, 5=101' },
    },
    {
      name: 'Canonical codes',
      text: '111111010101011000',
      settings: { codewords: '6=0, 3=10, 1=110, 5=111' },
    },
  ],
  fields: [
    {
      key: 'codewords',
      label: 'Codewords',
      placeholder: 'Such as A=0, B=10, C=11',
      wide: true,
      reads: (_, settings) => readsTable(settings.codewords, settings),
    },
  ],
  reads: readsBits,
  trace(text, settings) {
    const { notation, values } = readTable(settings.codewords, 'codeword', 'A=10');
    const code: Code = [...values.entries()].filter(([, codeword]) => codeword);
    const leaves = spellCode(code, notation);
    const { steps, symbols, bits } = prefixDecodeSteps(readBits(text), leaves);
    checkLength(steps.length, 'the restored text', 'symbol');
    const frames = steps.map(({ symbol, codeword, position }, index) => {
      // What is not read yet stays in one piece, since finding the cuts is the exercise.
      const pieces = [
        ...steps.slice(0, index + 1).map((step) => step.codeword),
        bits.slice(position + codeword.length),
      ];
      return {
        says: `From the root, ${codeword} leads to “${symbol}”: write it.`,
        line: 2,
        also: [3],
        draw: () => (
          <>
            <Strip title="Bits" cells={plainCells(pieces.filter(Boolean), reading(index))} />
            <Strip title="Symbols" cells={written(plainCells(symbols), index)} />
            {drawCode('The code’s tree', leaves, codeword, 'now')}
          </>
        ),
      };
    });
    return {
      frames,
      results: restored(
        steps.map(({ codeword }) => values.indexOf(codeword)),
        notation,
      ),
    };
  },
};
