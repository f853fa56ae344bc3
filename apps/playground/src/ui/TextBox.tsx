/** A text that is editable while it is short, and a read-only window otherwise. */
import type { JSX } from 'preact';
import { PagedText } from './Paged.js';
import { CONTROL_CHARACTER, exactText, toBytes } from './text.js';
import { VisibleBytes } from './VisibleBytes.js';

/** Browsers lay out a whole text area at each change, which is slow beyond this. */
export const MAX_EDITABLE = 50_000;
/** How many characters are repeated under a box, from its first control character on. */
const SPELLED_LENGTH = 32;

interface Props {
  name: string;
  content: string | Uint8Array;
  placeholder: string;
  invalid?: boolean;
  /** Whether `content` belongs to an earlier input. */
  stale?: boolean;
  onEdit(text: string): void;
}

export function TextBox({
  name,
  content,
  placeholder,
  invalid,
  stale,
  onEdit,
}: Props): JSX.Element {
  const tooLong = content.length > MAX_EDITABLE;
  const text = tooLong ? undefined : typeof content === 'string' ? content : exactText(content);
  if (text === undefined) {
    return (
      <div class={stale ? 'stack stale' : 'stack'}>
        <PagedText name={name} text={content} />
        <p class="hint">
          {tooLong ? 'Too long to edit here' : 'Not UTF-8, so it cannot be edited here'}. A download
          has every byte.
        </p>
      </div>
    );
  }

  function keepLongPasteOut(event: JSX.TargetedClipboardEvent<HTMLTextAreaElement>): void {
    const pasted = event.clipboardData?.getData('text') ?? '';
    if (pasted.length <= MAX_EDITABLE) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = event.currentTarget;
    onEdit(value.slice(0, selectionStart) + pasted + value.slice(selectionEnd));
  }

  // A text area draws these as empty boxes.
  const control = text.search(CONTROL_CHARACTER);
  return (
    <>
      <textarea
        class={stale ? 'text stale' : 'text'}
        aria-label={name}
        aria-invalid={invalid}
        placeholder={placeholder}
        spellcheck={false}
        autocapitalize="off"
        value={text}
        onInput={({ currentTarget }) => onEdit(currentTarget.value)}
        onPaste={keepLongPasteOut}
      />
      {control >= 0 && (
        <p class="hint">
          Control bytes, in hex:{' '}
          <code>
            {control > 0 && '…'}
            <VisibleBytes bytes={toBytes(text.slice(control, control + SPELLED_LENGTH))} />
            {control + SPELLED_LENGTH < text.length && '…'}
          </code>
        </p>
      )}
    </>
  );
}
