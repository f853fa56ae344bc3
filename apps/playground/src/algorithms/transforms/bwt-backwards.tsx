/** The inverse Burrows-Wheeler transform by the last-to-first mapping. */
import { decodeSteps, type DecodeSteps } from '@dopql/bwt/steps';
import type { JSX } from 'preact';
import type { Algorithm, Frame } from '../algorithm.js';
import { Sheet, Strip } from '../drawing/parts.js';
import { restored, type Notation } from '../notation/symbols.js';
import { COLUMN_AND_ROW, readColumn } from './bwt-column.js';

function inverseFrames(steps: DecodeSteps, { cells, glyph, quote }: Notation): Frame[] {
  const { lastColumn, firstColumn, occurrences, lastToFirst, walk, text } = steps;
  const numbered = (byte: number, occurrence: number): JSX.Element => (
    <>
      {glyph(byte)}
      <sub>{occurrence + 1}</sub>
    </>
  );
  const draw = (mapped: boolean, move?: DecodeSteps['walk'][number]): JSX.Element => (
    <>
      <Strip
        title="Text, restored from its end"
        cells={cells(text, (at) => (at === move?.position ? 'made' : undefined)).map((cell, at) =>
          move && at >= move.position ? cell : { ...cell, text: '·', tone: 'faint' },
        )}
      />
      <Sheet
        title="First and last columns"
        head={['Row', 'First', 'Last', ...(mapped ? ['Leads to row'] : [])]}
        rows={lastColumn.map((byte, row) => [
          row,
          numbered(firstColumn[row], row - firstColumn.indexOf(firstColumn[row])),
          numbered(byte, occurrences[row]),
          ...(mapped ? [lastToFirst[row]] : []),
        ])}
        current={move?.row}
        tone={(row) => (row === move?.nextRow && row !== move.row ? 'source' : undefined)}
      />
    </>
  );
  return [
    {
      says: 'Sort the last column to get the first, and number the occurrences of each letter in both.',
      line: 1,
      draw: () => draw(false),
    },
    {
      says: 'Equal letters keep their order in both columns, so each last letter leads to the row that starts with it.',
      line: 2,
      draw: () => draw(true),
    },
    ...walk.map((move) => ({
      says: `Row ${move.row} ends in ${quote([move.byte])}: write it at position ${move.position}${move.position > 0 ? `, and go to row ${move.nextRow}, which starts with it` : ', which completes the text'}.`,
      line: 4,
      also: move.position > 0 ? [5] : [],
      draw: () => draw(true, move),
    })),
  ];
}

export const inverseBwt: Algorithm = {
  id: 'unbwt',
  name: 'Inverse BWT',
  summary:
    'Restores a text from its last column by the last-to-first mapping. Rows count from 0, and $ is the sentinel, which sorts first.',
  pseudocode: [
    'first column = the last, sorted',
    'LF[row] = where its last letter is first',
    'from the row of the text, n times:',
    '  put the row’s last letter in front',
    '  row = LF[row]',
  ],
  ...COLUMN_AND_ROW,
  trace(text, settings) {
    const { data, index, notation } = readColumn(text, settings);
    const steps = decodeSteps({ data, index });
    return { frames: inverseFrames(steps, notation), results: restored(steps.text, notation) };
  },
};
