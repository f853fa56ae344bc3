/** Adaptive Huffman coding, by FGK and by Vitter's algorithm. */
import { fgkSteps, vitterSteps, type AdaptiveStep } from '@dopql/huffman/steps';
import { count } from '../../ui/format.js';
import type { Algorithm, Trace } from '../algorithm.js';
import { reading, Strip, written } from '../drawing/parts.js';
import { READ, readInput, readsInput, type Input } from '../notation/input.js';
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

const SENDING = [
  'for each letter:',
  '  if it is new: send NYT’s code and its literal, and split NYT',
  '  else: send its code',
];

function toSymbols(
  { bytes, notation }: Input,
  { bits, first }: (typeof LITERALS)[string],
): Uint8Array {
  if (first === undefined) {
    const wide = bytes.find((byte) => byte >= 2 ** bits);
    if (wide === undefined) return bytes;
    throw new Error(`${notation.quote([wide])} does not fit in ${bits} bits; choose 8-bit bytes`);
  }
  if (!/^([a-z]+|[A-Z]+)$/.test(String.fromCharCode(...bytes))) {
    throw new Error('5-bit literals need a text of only a to z, or only A to Z');
  }
  return bytes.map((byte) => (byte & 31) - 1 + first);
}

function sending({ code, literal }: AdaptiveStep): string {
  const escape = code ? `the escape code ${code} and ` : '';
  return literal ? `is new: send ${escape}its literal ${literal}` : `is in the tree: send ${code}`;
}

function traceWith(stepsOf: typeof fgkSteps, decoder: string): Algorithm['trace'] {
  return (text, settings): Trace => {
    const { literals, escape } = settings;
    const input = readInput(text, settings);
    const { bytes, notation } = input;
    const steps = stepsOf(toSymbols(input, LITERALS[literals]), optionsOf(settings));
    const glyphs = Array.from(bytes, notation.glyph);
    const sent = steps.map((step, at) => ({ above: glyphs[at], text: bitsOfStep(step) }));
    const frames = steps.map((step, index) => ({
      says: `${notation.quote([bytes[index]])} ${sending(step)}, ${updating(step)}.`,
      ...linesOf(step),
      draw: () => (
        <>
          <Strip title="Text" cells={notation.cells(bytes, reading(index))} />
          <Strip title="Sent" cells={written(sent, index)} />
          {drawUpdate(steps, index, glyphs)}
        </>
      ),
    }));
    const output = steps.map(bitsOfStep).join(' ');
    const bits = output.replaceAll(' ', '');
    return {
      frames,
      results: { Bits: output, Length: count(bits.length, 'bit') },
      next: { [decoder]: { text: bits, settings: { literals, escape } } },
    };
  };
}

export const fgk: Algorithm = {
  id: 'fgk',
  name: 'Adaptive: FGK',
  summary: `Swaps a node with the highest of equal weight before raising it. ${NUMBERING}`,
  pseudocode: [...SENDING, ...UPDATES.fgk],
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'abccd', text: 'abccd' },
    {
      name: 'AADCCDD, in 5 bits',
      text: 'AADCCDD',
      settings: { literals: '5 bits, A = 00001', escape: '0' },
    },
  ],
  fields: [READ, ...FIELDS],
  reads: readsInput,
  trace: traceWith(fgkSteps, 'unfgk'),
};

export const vitter: Algorithm = {
  id: 'vitter',
  name: 'Adaptive: Vitter',
  summary: `Slides nodes so that leaves precede branches of equal weight. ${NUMBERING}`,
  pseudocode: [...SENDING, ...UPDATES.vitter],
  examples: [
    { name: 'abracadabra', text: 'abracadabra' },
    { name: 'abcc', text: 'abcc' },
  ],
  fields: [READ, ...FIELDS],
  reads: readsInput,
  trace: traceWith(vitterSteps, 'unvitter'),
};
