import type { JSX } from 'preact';
import { spell } from './format.js';
import { splitUnprintable } from './text.js';

/** Bytes as text. A byte that would be an empty box, or nothing at all, shows its value: `‹02›`. */
export function VisibleBytes({ bytes }: { bytes: Uint8Array }): JSX.Element {
  return (
    <>
      {splitUnprintable(bytes).map((part, at) =>
        typeof part === 'string' ? (
          part
        ) : (
          <span key={at} class="byte">
            {spell([part])}
          </span>
        ),
      )}
    </>
  );
}
