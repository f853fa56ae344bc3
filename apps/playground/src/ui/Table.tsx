/** A table that makes only the rows in its window. */
import type { ComponentChildren, JSX } from 'preact';
import type { Tone } from './Cells.js';
import { range } from './format.js';
import { Scroller } from './layout.js';
import { Paged } from './Paged.js';

interface Props {
  name: string;
  head: string[];
  length: number;
  row(index: number): ComponentChildren[];
  tone?(index: number): Tone | undefined;
  /** The row that must be in the window. */
  focus?: number;
  size?: number;
}

export function Table({ name, head, length, row, tone, focus, size = 16 }: Props): JSX.Element {
  if (length === 0) return <p class="nothing">Nothing yet</p>;
  return (
    <Paged name={name} length={length} size={size} focus={focus}>
      {(start, end) => (
        <Scroller title={name}>
          <table class="data">
            <thead>
              <tr>
                {head.map((title) => (
                  <th key={title} scope="col">
                    {title}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {range(start, end).map((index) => (
                <tr key={index} class={tone?.(index)}>
                  {row(index).map((content, column) => (
                    <td key={column}>{content}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Scroller>
      )}
    </Paged>
  );
}
