/** The pieces that the algorithms' drawings share. */
import type { JSX } from 'preact';
import { Cells, type Cell, type Tone } from '../../ui/Cells.js';
import { Figure } from '../../ui/layout.js';
import { Table } from '../../ui/Table.js';

interface StripProps {
  title: string;
  cells: Cell[];
  /** What to say if there are no cells. */
  empty?: string;
}

export function Strip({ title, cells, empty }: StripProps): JSX.Element {
  return (
    <Figure title={title}>
      {empty && cells.length === 0 ? <p class="nothing">{empty}</p> : <Cells cells={cells} />}
    </Figure>
  );
}

/** The tone of a place in a text of which `length` symbols from `start` are being read. */
export function reading(start: number, length = 1): (at: number) => Tone | undefined {
  return (at) => (at < start ? undefined : at < start + length ? 'now' : 'faint');
}

export function plainCells(texts: Cell['text'][], tone?: (at: number) => Tone | undefined): Cell[] {
  return texts.map((text, at) => ({ text, tone: tone?.(at) }));
}

/** What has been written up to step `index`, with that step's part marked. */
export function written(cells: Cell[], index: number): Cell[] {
  return cells
    .slice(0, index + 1)
    .map((cell, at) => (at === index ? { ...cell, tone: 'made' } : cell));
}

interface SheetProps {
  title: string;
  head: string[];
  rows: (string | number | JSX.Element)[][];
  /** The row to mark and keep in sight. */
  current?: number;
  tone?(row: number): Tone | undefined;
}

/** A table that grows by a row at each step. */
export function Log({ rows, current = -1, ...rest }: SheetProps): JSX.Element {
  return <Sheet {...rest} rows={rows.slice(0, current + 1)} current={current} />;
}

export function Sheet({ title, head, rows, current = -1, tone }: SheetProps): JSX.Element {
  return (
    <Figure title={title}>
      <Table
        name={title}
        head={head}
        length={rows.length}
        row={(index) => rows[index]}
        focus={current}
        tone={(row) => tone?.(row) ?? (row === current ? 'now' : undefined)}
      />
    </Figure>
  );
}
