import type { JSX } from 'preact';
import { Card } from '../../ui/layout.js';

interface Props {
  lines: string[];
  /** The line to highlight, counted from 1. */
  current: number | undefined;
}

export function Pseudocode({ lines, current }: Props): JSX.Element {
  return (
    <div class="pseudocode">
      <Card title="Pseudocode">
        <ol>
          {lines.map((line, at) => (
            <li
              key={at}
              aria-current={at + 1 === current && 'step'}
              style={{ '--indent': line.search(/\S/) }}
            >
              <span>{line.trim()}</span>
            </li>
          ))}
        </ol>
      </Card>
    </div>
  );
}
