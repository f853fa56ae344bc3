import type { JSX } from 'preact';
import { Card } from '../../ui/layout.js';
import type { Frame } from '../algorithm.js';

interface Props {
  lines: string[];
  /** The step whose lines are highlighted. */
  frame: Frame | undefined;
}

export function Pseudocode({ lines, frame }: Props): JSX.Element {
  return (
    <div class="pseudocode">
      <Card title="Pseudocode">
        <ol>
          {lines.map((line, at) => (
            <li
              key={at}
              class={frame?.also?.includes(at + 1) ? 'also' : undefined}
              aria-current={at + 1 === frame?.line && 'step'}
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
