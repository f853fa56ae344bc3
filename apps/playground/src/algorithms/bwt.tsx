/** The Burrows-Wheeler transform and its inverse. */
import { decodeSteps, encodeSteps, type DecodeSteps } from '@dopql/bwt/steps';
import type { JSX } from 'preact';
import { glyph, spell } from '../ui/format.js';
import { toBytes } from '../ui/text.js';
import type { Algorithm, Frame } from './algorithm.js';
import { byteCells, quote, Sheet, Strip, written } from './parts.js';
import { readInteger, readText } from './settings.js';

export const bwt: Algorithm = {
  id: 'bwt',
  name: 'Burrows–Wheeler',
  summary:
    'Sorts the rotations of the text and keeps their last column. No end marker is added: type a $ if your course uses one.',
  example: 'banana$',
  fields: [],
  trace(text) {
    const { rotations, order, lastColumn, index } = encodeSteps(toBytes(text));
    const column = lastColumn.map((byte) => ({ text: glyph(byte) }));
    const draw = (row: number, marked = row): JSX.Element => (
      <>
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
        <Strip title="Last column" cells={written(column, row)} />
      </>
    );
    const frames: Frame[] = [
      {
        says: 'Write down every rotation of the text, one for each place where it can start.',
        draw: () => draw(-1),
      },
      ...order.map((start, row) => ({
        says: `The least rotation left is ${quote(rotations[start])}: it takes row ${row}, and gives its last letter, ${quote([lastColumn[row]])}.`,
        draw: () => draw(row),
      })),
      {
        says: `The text itself is in row ${index}, which is kept with the last column so that it can be restored.`,
        draw: () => draw(order.length, index),
      },
    ];
    return { frames, results: { 'Last column': spell(lastColumn), Row: String(index) } };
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
      <Strip
        title="Text, restored from its end"
        cells={byteCells(text, (at) => (at === move?.position ? 'made' : undefined)).map(
          (cell, at) =>
            move && at >= move.position ? cell : { ...cell, text: '·', tone: 'faint' },
        )}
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
  summary: 'Restores a text from its last column by the last-to-first mapping. Rows count from 0.',
  example: 'banana$',
  fields: [
    { key: 'column', label: 'Or a last column', placeholder: 'That of the text' },
    { key: 'row', label: 'Row of the text', placeholder: 'That of the $' },
  ],
  trace(text, { column, row }) {
    const own = encodeSteps(toBytes(text));
    const data = column ? readText(column, 'the last column') : Uint8Array.from(own.lastColumn);
    const usual = column ? data.indexOf('$'.charCodeAt(0)) : own.index;
    const index =
      row || usual < 0 ? readInteger(row, 'the row of the text', 0, data.length - 1) : usual;
    const steps = decodeSteps({ data, index });
    return { frames: inverseFrames(steps), results: { 'Restored text': spell(steps.text) } };
  },
};
