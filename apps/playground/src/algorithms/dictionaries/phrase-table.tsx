/** The table of phrases that LZ78 and LZW build. */
import type { TableEntry } from '@dopql/lz/steps';
import type { JSX } from 'preact';
import { Sheet } from '../drawing/parts.js';
import type { Notation } from '../notation/symbols.js';

type Adding = { added: TableEntry | null };

/** The table after step `index`, with the entry that it `used` and the one that it added. */
export function drawTable(
  initial: TableEntry[],
  steps: Adding[],
  index: number,
  used: number,
  { spell }: Notation,
): JSX.Element {
  const entries = [...initial, ...steps.slice(0, index + 1).flatMap(({ added }) => added ?? [])];
  const usedRow = used - entries[0].code;
  const current = steps[index].added ? entries.length - 1 : usedRow;
  return (
    <Sheet
      title="Table: the entry used in amber, the new one in green"
      head={['Code', 'Phrase']}
      rows={entries.map(({ code, phrase }) => [code, spell(phrase) || '(empty)'])}
      current={current}
      tone={(row) =>
        row === current && steps[index].added ? 'made' : row === usedRow ? 'source' : undefined
      }
    />
  );
}

export function adding({ added }: Adding, { quote }: Notation): string {
  return added ? `, and add ${quote(added.phrase)} as ${added.code}` : '';
}
