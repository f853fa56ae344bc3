/** The input that the two inverses with a row share. */
import type { Algorithm, Settings } from '../algorithm.js';
import { READ, readInput, readsInput } from '../notation/input.js';
import { readInteger } from '../notation/settings.js';
import { MARKED, SENTINEL, type Notation } from '../notation/symbols.js';

export const COLUMN_AND_ROW: Pick<Algorithm, 'input' | 'examples' | 'fields' | 'reads'> = {
  input: 'Last column',
  examples: [
    { name: '!aaannb$aa', text: '!aaannb$aa' },
    { name: 'No sentinel', text: 'rdarcaaaabb', settings: { row: '2' } },
  ],
  fields: [
    READ,
    {
      key: 'row',
      label: 'Row of the text',
      placeholder: 'That of the $',
      // The row of another column would give a rotation of the text, and no error.
      yieldsTo: (text) => text.split('$').length === 2,
    },
  ],
  reads: readsInput,
};

export function readColumn(
  text: string,
  settings: Settings,
): { data: Uint8Array; index: number; notation: Notation } {
  const { bytes: data, notation } = readInput(text, settings, MARKED);
  const { row } = settings;
  if (!row && !data.includes(SENTINEL))
    throw new Error('a column without a $ needs the row of the text');
  const index = row
    ? readInteger(row, 'the row of the text', 0, data.length - 1)
    : data.indexOf(SENTINEL);
  return { data, index, notation };
}
