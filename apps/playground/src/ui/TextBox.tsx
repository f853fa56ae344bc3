/** A text that is editable while it is short, and a read-only window otherwise. */
import type { JSX } from 'preact';
import { PagedText } from './Paged.js';
import { exactText } from './text.js';

/** Browsers lay out a whole text area at each change, which is slow beyond this. */
export const MAX_EDITABLE = 50_000;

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

  return (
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
  );
}
