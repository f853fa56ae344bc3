/** Move-to-front and its inverse. */
import { decodeSteps, encodeSteps, type MtfStep } from '@dopql/mtf/steps';
import type { JSX } from 'preact';
import { Cells } from '../../ui/Cells.js';
import { Figure } from '../../ui/layout.js';
import { Paged } from '../../ui/Paged.js';
import type { Algorithm } from '../algorithm.js';
import { plainCells, reading, Strip, written } from '../drawing/parts.js';
import { alphabetFields, alphabetSettings, readAlphabet } from '../notation/alphabets.js';
import { READ, readInput, readsInput } from '../notation/input.js';
import { readsNumbers } from '../notation/settings.js';
import { MARKED, NUMBERS, readText, restored, type Notation } from '../notation/symbols.js';

const COMMANDS = { alphabet: '$dilopqr' };

function drawList(title: string, list: number[], marked: number, { cells }: Notation): JSX.Element {
  const all = cells(list, (at) => (at === marked ? 'source' : undefined));
  return (
    <Figure title={title}>
      <Paged name={title} length={list.length} size={48} focus={marked}>
        {(start, end) => <Cells cells={all.slice(start, end)} />}
      </Paged>
    </Figure>
  );
}

function drawLists({ before, after, rank }: MtfStep, notation: Notation): JSX.Element {
  return (
    <div class="columns">
      {drawList('List before', before, rank, notation)}
      {drawList('List after', after, 0, notation)}
    </div>
  );
}

const moving = (rank: number): string =>
  rank === 0 ? 'leave the list as it is' : 'move it to the front';

export const mtf: Algorithm = {
  id: 'mtf',
  name: 'Move-to-front',
  summary:
    'Writes each letter’s place in a list, counted from 0, and moves the letter to the front. $ is the sentinel, which sorts first.',
  pseudocode: [
    'for each letter, at place r of the list:',
    '  if r = 0: write 0',
    '  else: write r, and move it to the front',
  ],
  examples: [
    { name: 'bananaaa!$', text: 'bananaaa!$' },
    { name: 'The BWT of ioioio', text: 'ooo$iii', settings: COMMANDS },
  ],
  fields: [READ, ...alphabetFields('encoder', MARKED)],
  reads: readsInput,
  trace(text, settings) {
    const input = readInput(text, settings, MARKED);
    const { bytes, notation } = input;
    const { cells, glyph, quote } = notation;
    const alphabet = readAlphabet(settings, MARKED, input);
    const steps = encodeSteps(bytes, { alphabet: alphabet.list });
    const ranks = steps.map(({ byte, rank }) => ({ above: glyph(byte), text: rank }));
    const output = steps.map(({ rank }) => rank).join(' ');
    return {
      frames: steps.map((step, index) => ({
        says: `${quote([step.byte])} is at place ${step.rank} of the list: write ${step.rank}, and ${moving(step.rank)}.`,
        line: step.rank === 0 ? 2 : 3,
        draw: () => (
          <>
            <Strip title="Text" cells={cells(bytes, reading(index))} />
            <Strip title="Ranks" cells={written(ranks, index)} />
            {drawLists(step, notation)}
          </>
        ),
      })),
      results: { Ranks: output },
      next: {
        zeros: { text: output },
        unmtf: { text: output, settings: alphabetSettings(alphabet, settings) },
      },
    };
  },
};

export const inverseMtf: Algorithm = {
  id: 'unmtf',
  name: 'Move-to-front decoding',
  summary:
    'Writes the letter at each rank of the list, and moves it to the front as the writer did. $ is the sentinel.',
  pseudocode: [
    'for each rank r:',
    '  if r = 0: write the front letter',
    '  else: write list[r], and move it to the front',
  ],
  input: 'Ranks',
  examples: [
    { name: 'From $!abn', text: '3 3 4 1 1 1 0 0 4 4', settings: { alphabet: '$!abn' } },
    { name: 'From the commands', text: '4 0 0 1 3 0 0', settings: COMMANDS },
  ],
  fields: alphabetFields('decoder', MARKED),
  reads: readsNumbers,
  trace(text, settings) {
    const ranks = readText(text, NUMBERS);
    const { list, notation } = readAlphabet(settings, MARKED);
    const { cells, quote } = notation;
    const steps = decodeSteps(ranks, { alphabet: list });
    const bytes = steps.map(({ byte }) => byte);
    return {
      frames: steps.map((step, index) => ({
        says: `Place ${step.rank} of the list holds ${quote([step.byte])}: write it, and ${moving(step.rank)}.`,
        line: step.rank === 0 ? 2 : 3,
        draw: () => (
          <>
            <Strip title="Ranks" cells={plainCells([...ranks], reading(index))} />
            <Strip title="Text" cells={written(cells(bytes), index)} />
            {drawLists(step, notation)}
          </>
        ),
      })),
      results: restored(bytes, notation),
    };
  },
};
