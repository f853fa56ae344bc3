/** Shows a window of a long sequence, with buttons to move it. */
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from './Button.js';
import { formatNumber } from './format.js';
import { alignEdges } from './text.js';
import { VisibleBytes } from './VisibleBytes.js';

interface Props {
  /** Names the sequence in the buttons' labels. */
  name: string;
  length: number;
  size: number;
  /** The window moves to this item whenever it changes. */
  focus?: number;
  children(start: number, end: number): ComponentChildren;
}

export function Paged({ name, length, size, focus = 0, children }: Props): JSX.Element {
  const [chosen, choose] = useState<{ page: number; focus: number }>();
  if (chosen && chosen.focus !== focus) choose(undefined);
  const lastPage = Math.max(Math.ceil(length / size) - 1, 0);
  const wanted = chosen?.focus === focus ? chosen.page : Math.floor(focus / size);
  const page = Math.max(Math.min(wanted, lastPage), 0);
  const turn = (
    icon: 'first' | 'back' | 'forward' | 'last',
    word: string,
    to: number,
  ): JSX.Element => (
    <Button
      icon={icon}
      label={`${word} page of ${name}`}
      disabled={to === page || to < 0 || to > lastPage}
      onClick={() => choose({ page: to, focus })}
    />
  );

  return (
    <div class="paged">
      {children(page * size, Math.min((page + 1) * size, length))}
      {lastPage > 0 && (
        <div class="pager">
          {turn('first', 'First', 0)}
          {turn('back', 'Previous', page - 1)}
          <label>
            Page
            <input
              type="number"
              aria-label={`Page of ${name}`}
              min={1}
              max={lastPage + 1}
              value={page + 1}
              style={{ width: `${String(lastPage + 1).length + 2}ch` }}
              onChange={({ currentTarget }) =>
                choose({ page: Math.trunc(Number(currentTarget.value)) - 1, focus })
              }
            />
            of {formatNumber(lastPage + 1)}
          </label>
          {turn('forward', 'Next', page + 1)}
          {turn('last', 'Last', lastPage)}
        </div>
      )}
    </div>
  );
}

const TEXT_PAGE = 4096;

interface TextProps {
  name: string;
  text: string | Uint8Array;
  focus?: number;
}

/** A text of any length, read-only. */
export function PagedText({ name, text, focus }: TextProps): JSX.Element {
  return (
    <Paged name={name} length={text.length} size={TEXT_PAGE} focus={focus}>
      {(start, end) => {
        const part = text.slice(...alignEdges(text, start, end));
        return (
          <pre class="text" role="group" aria-label={name} tabIndex={0}>
            {typeof part === 'string' ? part : <VisibleBytes bytes={part} />}
          </pre>
        );
      }}
    </Paged>
  );
}
