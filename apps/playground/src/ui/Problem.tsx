import type { JSX } from 'preact';
import type { Failure } from '../jobs/failure.js';
import { sentence } from './format.js';

const CONTEXT = 14;

/** States a failure. Given the `text` that `offset` points into, it quotes the place too. */
export function Problem({ message, offset, text }: Failure & { text?: string }): JSX.Element {
  // A whole character, though it may take two UTF-16 units.
  const [blamed = ''] = offset === undefined ? '' : (text?.slice(offset, offset + 2) ?? '');
  return (
    <div class="problem" role="alert">
      {sentence(message)}
      {text !== undefined && offset !== undefined && (
        <code>
          {offset > CONTEXT && '…'}
          {text.slice(Math.max(offset - CONTEXT, 0), offset)}
          <mark>{blamed.trim() || '\u00a0'}</mark>
          {text.slice(offset + blamed.length, offset + CONTEXT)}
          {offset + CONTEXT < text.length && '…'}
        </code>
      )}
    </div>
  );
}
