import type { JSX } from 'preact';
import type { Failure } from '../jobs/failure.js';
import { sentence } from './format.js';

const CONTEXT = 14;

/** States a failure. Given the `text` that `offset` points into, it quotes the place too. */
export function Problem({ message, offset, text }: Failure & { text?: string }): JSX.Element {
  return (
    <div class="problem" role="alert">
      {sentence(message)}
      {text !== undefined && offset !== undefined && (
        <code>
          {offset > CONTEXT && '…'}
          {text.slice(Math.max(offset - CONTEXT, 0), offset)}
          <mark>{text.charAt(offset).trim() || '\u00a0'}</mark>
          {text.slice(offset + 1, offset + CONTEXT)}
          {offset + CONTEXT < text.length && '…'}
        </code>
      )}
    </div>
  );
}
