/** The inverse Burrows-Wheeler transform by repeated sorting. */
import { sortingSteps } from '@dopql/bwt/steps';
import type { JSX } from 'preact';
import type { Algorithm } from '../algorithm.js';
import { Sheet } from '../drawing/parts.js';
import { MARKED, readText, SENTINEL } from '../notation/symbols.js';

const { spell } = MARKED;

export const sortingBwt: Algorithm = {
  id: 'sortbwt',
  name: 'Inverse BWT by sorting',
  summary:
    'Rebuilds the table of rotations a column at a time. It needs no row, but one $: the sentinel, which sorts first.',
  input: 'Last column',
  examples: [{ name: '!aaannb$aa', text: '!aaannb$aa' }],
  fields: [],
  trace(column) {
    const { rounds, row, text } = sortingSteps(readText(column, MARKED), { sentinel: SENTINEL });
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
        draw: () => draw(round),
      })),
      {
        says: `The rows are whole rotations, and row ${row}, which ends in the sentinel, is the text.`,
        draw: () => draw(rounds.length - 1, row),
      },
    ];
    return { frames, results: { 'Restored text': spell(text) } };
  },
};
