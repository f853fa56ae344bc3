/** The Burrows-Wheeler transform and its inverse. */
import { decodeSteps, encodeSteps, type DecodeSteps } from '@dopql/bwt/steps';
import type { JSX } from 'preact';
import type { Algorithm, Frame } from '../algorithm.js';
import { Sheet, Strip, written } from '../drawing/parts.js';
import { readInteger } from '../notation/settings.js';
import { MARKED, readText, SENTINEL } from '../notation/symbols.js';

const { cells: byteCells, glyph, quote, spell } = MARKED;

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
  fields: [],
  trace(text) {
    const { rotations, order, lastColumn, index } = encodeSteps(readText(text, MARKED));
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
    const output = spell(lastColumn);
    const row = lastColumn.indexOf(SENTINEL) === index ? '' : String(index);
    const once = !row && lastColumn.lastIndexOf(SENTINEL) === index;
    return {
      frames,
      results: { 'Last column': output, Row: String(index) },
      next: {
        mtf: { text: output },
        unbwt: { text: output, settings: { row } },
        ...(once && { sortbwt: { text: output } }),
      },
    };
  },
};

function inverseFrames(steps: DecodeSteps): Frame[] {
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
        cells={byteCells(text, (at) => (at === move?.position ? 'made' : undefined)).map(
          (cell, at) =>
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
      draw: () => draw(false),
    },
    {
      says: 'Equal letters keep their order in both columns, so each last letter leads to the row that starts with it.',
      draw: () => draw(true),
    },
    ...walk.map((move) => ({
      says: `Row ${move.row} ends in ${quote([move.byte])}: write it at position ${move.position}${move.position > 0 ? `, and go to row ${move.nextRow}, which starts with it` : ', which completes the text'}.`,
      draw: () => draw(true, move),
    })),
  ];
}

export const inverseBwt: Algorithm = {
  id: 'unbwt',
  name: 'Inverse BWT',
  summary:
    'Restores a text from its last column by the last-to-first mapping. Rows count from 0, and $ is the sentinel, which sorts first.',
  input: 'Last column',
  examples: [
    { name: '!aaannb$aa', text: '!aaannb$aa' },
    { name: 'No sentinel', text: 'rdarcaaaabb', settings: { row: '2' } },
  ],
  fields: [{ key: 'row', label: 'Row of the text', placeholder: 'That of the $' }],
  trace(text, { row }) {
    const data = readText(text, MARKED);
    if (!row && !data.includes(SENTINEL))
      throw new Error('a column without a $ needs the row of the text');
    const index = row
      ? readInteger(row, 'the row of the text', 0, data.length - 1)
      : data.indexOf(SENTINEL);
    const steps = decodeSteps({ data, index });
    return { frames: inverseFrames(steps), results: { 'Restored text': spell(steps.text) } };
  },
};
