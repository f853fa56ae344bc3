/** The Burrows-Wheeler transform. */
import { encodeSteps } from '@dopql/bwt/steps';
import type { JSX } from 'preact';
import type { Algorithm, Frame } from '../algorithm.js';
import { Sheet, Strip, written } from '../drawing/parts.js';
import { handOn, READ, readInput, readsInput } from '../notation/input.js';
import { MARKED, SENTINEL } from '../notation/symbols.js';

export const bwt: Algorithm = {
  id: 'bwt',
  name: 'Burrows–Wheeler',
  summary:
    'Sorts the rotations of the text and keeps their last column. Type a $ for the sentinel, which sorts before every letter; none is added.',
  pseudocode: [
    'list every rotation of the text',
    'for each rotation, in sorted order:',
    '  write its last letter',
    'write the row that holds the text itself',
  ],
  examples: [
    { name: 'bananaaa!$', text: 'bananaaa!$' },
    { name: 'The program ioioio', text: 'ioioio$' },
    { name: 'No sentinel', text: 'abracadabra' },
  ],
  fields: [READ],
  reads: readsInput,
  trace(text, settings) {
    const { bytes, notation } = readInput(text, settings, MARKED);
    const { glyph, quote, spell } = notation;
    const { rotations, order, lastColumn, index } = encodeSteps(bytes);
    const column = lastColumn.map((byte) => ({ text: glyph(byte) }));
    const draw = (row: number, marked = row): JSX.Element => (
      <>
        <Strip title="Last column" cells={written(column, row)} />
        <div class="columns">
          <Sheet
            title="Rotations"
            head={['Start', 'Rotation']}
            rows={rotations.map((rotation, start) => [start, spell(rotation)])}
            current={order[marked]}
          />
          <Sheet
            title="Sorted"
            head={['Row', 'Rotation', 'Last']}
            rows={order
              .slice(0, row + 1)
              .map((start, at) => [at, spell(rotations[start]), glyph(lastColumn[at])])}
            current={marked}
          />
        </div>
      </>
    );
    const frames: Frame[] = [
      {
        says: 'Write down every rotation of the text, one for each place where it can start.',
        line: 1,
        draw: () => draw(-1),
      },
      ...order.map((start, row) => ({
        says: `The least rotation left is ${quote(rotations[start])}: it takes row ${row}, and gives its last letter, ${quote([lastColumn[row]])}.`,
        line: 3,
        draw: () => draw(row),
      })),
      {
        says: `The text itself is in row ${index}, which is kept with the last column so that it can be restored.`,
        line: 4,
        draw: () => draw(order.length, index),
      },
    ];
    const row = lastColumn.indexOf(SENTINEL) === index ? '' : String(index);
    const once = !row && lastColumn.lastIndexOf(SENTINEL) === index;
    return {
      frames,
      results: { 'Last column': spell(lastColumn), Row: String(index) },
      next: {
        mtf: handOn(lastColumn, notation),
        unbwt: handOn(lastColumn, notation, { row }),
        followbwt: handOn(lastColumn, notation, { row }),
        ...(once && { sortbwt: handOn(lastColumn, notation) }),
      },
    };
  },
};
