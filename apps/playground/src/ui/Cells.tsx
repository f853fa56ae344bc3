/** A sequence as a row of boxes, which wraps. */
import type { JSX } from 'preact';

/** `now` is what a step works on, `source` what it draws on, and `made` what it yields. */
export type Tone = 'now' | 'source' | 'made' | 'faint';

export interface Cell {
  text: string | number;
  above?: string | number;
  below?: string | number;
  tone?: Tone;
}

export function Cells({ cells }: { cells: Cell[] }): JSX.Element {
  if (cells.length === 0) return <p class="nothing">Nothing yet</p>;
  return (
    <ol class="cells">
      {cells.map(({ text, above, below, tone }, index) => (
        <li key={index} class={tone} aria-current={tone === 'now'}>
          {above !== undefined && <small>{above}</small>}
          <span>{text}</span>
          {below !== undefined && <small>{below}</small>}
        </li>
      ))}
    </ol>
  );
}
