/** The inverse Burrows-Wheeler transform by repeated sorting. */
import { sortingSteps } from '@dopql/bwt/steps';
import type { JSX } from 'preact';
import type { Algorithm } from '../algorithm.js';
import { Sheet } from '../drawing/parts.js';
import { READ, readInput, readsInput } from '../notation/input.js';
import { MARKED, restored, SENTINEL } from '../notation/symbols.js';

export const sortingBwt: Algorithm = {
  id: 'sortbwt',
  name: 'Inverse BWT by sorting',
  summary:
    'Rebuilds the table of rotations a column at a time. It needs no row, but one $: the sentinel, which sorts first.',
  pseudocode: [
    'rows = the last column, sorted',
    'until the rows are as long as the text:',
    '  put the last column in front, and sort',
    'output the row that ends in $',
  ],
  input: 'Last column',
  examples: [{ name: '!aaannb$aa', text: '!aaannb$aa' }],
  fields: [READ],
  reads: readsInput,
  trace(column, settings) {
    const { bytes, notation } = readInput(column, settings, MARKED);
    const { spell } = notation;
    const { rounds, row, text } = sortingSteps(bytes, { sentinel: SENTINEL });
    const draw = (round: number, current?: number): JSX.Element => (
      <Sheet
        title="The table so far"
        head={['Row', 'Column in front', 'Sorted']}
        rows={rounds[round].prepended.map((letters, at) => [
          at,
          spell(letters),
          spell(rounds[round].sorted[at]),
        ])}
        current={current}
      />
    );
    const frames = [
      ...rounds.map((_, round) => ({
        says: `Round ${round + 1} of ${rounds.length}: ${round === 0 ? 'write the last column down' : 'put the last column in front of the sorted rows'}, and sort.`,
        line: round === 0 ? 1 : 3,
        draw: () => draw(round),
      })),
      {
        says: `The rows are whole rotations, and row ${row}, which ends in the sentinel, is the text.`,
        line: 4,
        draw: () => draw(rounds.length - 1, row),
      },
    ];
    return { frames, results: restored(text, notation) };
  },
};
