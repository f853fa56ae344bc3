/** Adaptive Huffman decoding, by FGK and by Vitter's algorithm. */
import { fgkDecodeSteps, vitterDecodeSteps, type AdaptiveStep } from '@dopql/huffman/steps';
import type { Algorithm, Trace } from '../algorithm.js';
import { plainCells, reading, Strip, written } from '../drawing/parts.js';
import { readBits, readsBits } from '../notation/settings.js';
import { checkLength, LETTERS, restored } from '../notation/symbols.js';
import {
  bitsOfStep,
  drawUpdate,
  FIELDS,
  linesOf,
  LITERALS,
  NUMBERING,
  optionsOf,
  UPDATES,
  updating,
} from './adaptive-parts.js';

const SUMMARY = `Keeps the same tree as the writer, by updating it in the same way after each letter. ${NUMBERING}`;
const READING = [
  'while bits are left, follow them to a leaf:',
  '  if it is NYT: read and write a literal, and split NYT',
  '  else: write the leaf’s letter',
];

/** Letters of 5 bits do not say their case, so they are read as capitals. */
function toByte({ symbol, literal }: AdaptiveStep, first: number | undefined): number {
  if (first === undefined) return symbol;
  if (symbol >= first && symbol < first + 26) return 0x41 + symbol - first;
  throw new Error(`the literal ${literal} is no letter from A to Z`);
}

function found({ code, literal }: AdaptiveStep, letter: string, index: number): string {
  if (!literal) return `${code} leads to ${letter}`;
  const escape =
    index > 0 ? `${code} leads to NYT` : `The tree is only NYT${code && `, whose code is ${code}`}`;
  return `${escape}, so read the literal ${literal}, which is ${letter}`;
}

function traceWith(stepsOf: typeof fgkDecodeSteps): Algorithm['trace'] {
  return (text, settings): Trace => {
    const steps = stepsOf(readBits(text), optionsOf(settings));
    checkLength(steps.length, 'the restored text', 'byte');
    const bytes = steps.map((step) => toByte(step, LITERALS[settings.literals].first));
    const pieces = steps.map(bitsOfStep);
    const frames = steps.map((step, index) => ({
      says: `${found(step, LETTERS.quote([bytes[index]]), index)}: write it, ${updating(step)}.`,
      ...linesOf(step),
      draw() {
        // What is not read yet stays in one piece, since finding the cuts is the exercise.
        const unread = pieces
          .slice(index + 1)
          .join('')
          .replaceAll(' ', '');
        const shown = [...pieces.slice(0, index + 1), unread].filter(Boolean);
        return (
          <>
            <Strip title="Bits" cells={plainCells(shown, reading(index))} />
            <Strip title="Text" cells={written(LETTERS.cells(bytes), index)} />
            {drawUpdate(steps, index, bytes.map(LETTERS.glyph))}
          </>
        );
      },
    }));
    return { frames, results: restored(bytes) };
  };
}

export const inverseFgk: Algorithm = {
  id: 'unfgk',
  name: 'FGK decoding',
  summary: SUMMARY,
  pseudocode: [...READING, ...UPDATES.fgk],
  input: 'Bits',
  examples: [
    { name: 'Five letters', text: '01100001001100010000110001110110001100100' },
    {
      name: 'In 5 bits',
      text: '00000110001000000011001101101',
      settings: { literals: '5 bits, A = 00001', escape: '0' },
    },
  ],
  fields: FIELDS,
  reads: readsBits,
  trace: traceWith(fgkDecodeSteps),
};

export const inverseVitter: Algorithm = {
  id: 'unvitter',
  name: 'Vitter decoding',
  summary: SUMMARY,
  pseudocode: [...READING, ...UPDATES.vitter],
  input: 'Bits',
  examples: [{ name: 'Four letters', text: '01100001001100010100110001101' }],
  fields: FIELDS,
  reads: readsBits,
  trace: traceWith(vitterDecodeSteps),
};
