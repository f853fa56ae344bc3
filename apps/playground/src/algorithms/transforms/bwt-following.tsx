/** The inverse Burrows-Wheeler transform by following indices. */
import { followingSteps } from '@dopql/bwt/steps';
import type { JSX } from 'preact';
import type { Algorithm } from '../algorithm.js';
import { Log, Strip, written } from '../drawing/parts.js';
import { restored } from '../notation/symbols.js';
import { COLUMN_AND_ROW, readColumn } from './bwt-column.js';

export const followingBwt: Algorithm = {
  id: 'followbwt',
  name: 'Inverse BWT by indices',
  summary:
    'Restores a text from its start. L lists the positions of the last column in sorted order, and equal letters keep their order. Rows count from 0, and $ is the sentinel, which sorts first.',
  pseudocode: [
    'number the letters of the last column',
    'L = those numbers, stably sorted by letter',
    'row = the row of the text',
    'repeat n times:',
    '  row = L[row]; output column[row]',
  ],
  ...COLUMN_AND_ROW,
  trace(column, settings) {
    const { data, index, notation } = readColumn(column, settings);
    const { positions, walk, text } = followingSteps({ data, index });
    const { cells, glyph, quote } = notation;

    const drawColumn = (made?: number): JSX.Element => (
      <Strip title="Last column" cells={cells(data, (at) => (at === made ? 'made' : undefined))} />
    );
    const draw = (row?: number, step = -1): JSX.Element => (
      <>
        {drawColumn(walk[step]?.nextRow)}
        <Strip
          title="L, between its rows and the sorted letters"
          cells={positions.map((position, at) => ({
            above: at,
            text: position,
            below: glyph(data[position]),
            tone: at === row ? 'now' : undefined,
          }))}
        />
        <Strip title="Text, restored from its start" cells={written(cells(text), step)} />
        {step >= 0 && (
          <Log
            title="Moves"
            head={['Row', 'L[row]', 'Output']}
            rows={walk.map(({ row, nextRow, byte }) => [row, nextRow, glyph(byte)])}
            current={step}
          />
        )}
      </>
    );
    return {
      frames: [
        {
          says: 'Number the letters of the last column from 0.',
          line: 1,
          draw: () => drawColumn(),
        },
        {
          says: 'Sort the numbers by their letters, keeping equal letters in order. That list is L.',
          line: 2,
          draw: () => draw(),
        },
        { says: `Start at row ${index}, the row of the text.`, line: 3, draw: () => draw(index) },
        ...walk.map(({ row, nextRow, byte }, step) => ({
          says: `L[${row}] is ${nextRow}: go to row ${nextRow}, and output the column’s letter there, ${quote([byte])}.`,
          line: 5,
          draw: () => draw(row, step),
        })),
      ],
      results: { ...restored(text, notation), L: positions.join(' ') },
    };
  },
};
