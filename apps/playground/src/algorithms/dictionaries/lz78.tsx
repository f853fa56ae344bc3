/** LZ78 and its decoding, as pairs, as text and as packed bits. */
import { lz78DecodeSteps, lz78Steps, type Lz78Pair, type Lz78Step } from '@dopql/lz/steps';
import type { JSX } from 'preact';
import { count } from '../../ui/format.js';
import type { Algorithm } from '../algorithm.js';
import { plainCells, reading, Strip, written } from '../drawing/parts.js';
import { READ, readInput, readsInput } from '../notation/input.js';
import { formatPacked, formatPair, formatText, readPairs } from '../notation/lz78-forms.js';
import { MAX_LENGTH, restored, type Notation } from '../notation/symbols.js';
import { adding, drawTable } from './phrase-table.js';

function drawPhrases(steps: Lz78Step[], index: number, notation: Notation): JSX.Element {
  return drawTable([{ code: 0, phrase: [] }], steps, index, steps[index].label, notation);
}

const pairsOf = (steps: Lz78Pair[], notation: Notation): string[] =>
  steps.map((step) => formatPair(step, notation));

export const lz78: Algorithm = {
  id: 'lz78',
  name: 'LZ78',
  summary:
    'Writes the number of the longest known phrase and the letter after it, which together make a new phrase.',
  pseudocode: [
    'until the text ends, find the longest phrase:',
    '  if a letter follows: write (label, letter), and add the two as a new phrase',
    '  else: write (label, end)',
  ],
  examples: [
    { name: 'abbcbcababcaabcaab', text: 'abbcbcababcaabcaab' },
    { name: 'aaaaaaa', text: 'aaaaaaa' },
  ],
  fields: [READ],
  reads: readsInput,
  trace(text, settings) {
    const { bytes, notation } = readInput(text, settings);
    const { cells, quote } = notation;
    const steps = lz78Steps(bytes);
    const pairs = pairsOf(steps, notation);
    const frames = steps.map((step, index) => ({
      says: `${step.label === 0 ? 'Only the empty phrase matches' : `The longest known phrase is ${quote(step.match)}`}: write ${pairs[index]}${adding(step, notation)}.`,
      line: step.added ? 2 : 3,
      draw: () => (
        <>
          <Strip title="Text" cells={cells(bytes, reading(step.position, step.match.length + 1))} />
          <Strip title="Pairs" cells={written(plainCells(pairs), index)} />
          {drawPhrases(steps, index, notation)}
        </>
      ),
    }));
    return {
      frames,
      results: {
        Pairs: pairs.join(' '),
        'As text': formatText(steps),
        Packed: formatPacked(steps),
      },
      next: { unlz78: { text: pairs.join(' ') } },
    };
  },
};

export const inverseLz78: Algorithm = {
  id: 'unlz78',
  name: 'LZ78 decoding',
  summary:
    'Writes the phrase that each label names and the letter after it, and adds the two as a new phrase. It reads pairs, the text form or packed bits.',
  pseudocode: [
    'for each (label, letter):',
    '  write the phrase with that label',
    '  if there is a letter: write it too, and add the two as a new phrase',
  ],
  input: 'Pairs of label and next letter',
  examples: [
    { name: 'Pairs', text: '(0,a) (0,b) (2,c) (3,a) (2,a) (4,a) (6,b)' },
    { name: 'The text form', text: String.raw`0 a1 a2 a1\n` },
  ],
  fields: [],
  reads: (text) => {
    const { form, pairs } = readPairs(text);
    return `${form}, ${count(pairs.length, 'pair')}`;
  },
  trace(text) {
    const { pairs, notation } = readPairs(text);
    const { quote, spell } = notation;
    const steps = lz78DecodeSteps(pairs, { maxOutputLength: MAX_LENGTH });
    const phrases = steps.map(({ match, added }) => added?.phrase ?? match);
    const frames = steps.map((step, index) => ({
      says: `Phrase ${step.label} is ${step.label === 0 ? 'empty' : quote(step.match)}: write it${step.next === null ? ', which ends the text' : ` and then ${quote([step.next])}`}${adding(step, notation)}.`,
      line: 2,
      also: step.added ? [3] : [],
      draw: () => (
        <>
          <Strip title="Pairs" cells={plainCells(pairsOf(steps, notation), reading(index))} />
          <Strip title="Phrases" cells={written(plainCells(phrases.map(spell)), index)} />
          {drawPhrases(steps, index, notation)}
        </>
      ),
    }));
    return { frames, results: restored(phrases.flat(), notation) };
  },
};
