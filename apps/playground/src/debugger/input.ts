/** What the editor does with text as it comes in. */
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { isPacked } from '@dopql/container';
import { unpacked } from './programs.js';

/** A `.dopqlz` that is pasted, or a damaged one that is fixed, gives way to its program. */
const unpacking = EditorState.transactionFilter.of((change) => {
  if (!change.docChanged) return change;
  let inserted = '';
  change.changes.iterChanges((...[, , , , text]) => (inserted += text.toString()));
  const packed = [inserted, change.newDoc.toString()].find((text) => isPacked(text));
  if (packed === undefined) return change;
  let insert = packed;
  try {
    insert = unpacked(packed);
  } catch {
    // It stands alone in the editor, where its fault is marked.
    if (packed !== inserted) return change;
  }
  const changes = { from: 0, to: change.startState.doc.length, insert };
  return { changes, selection: { anchor: 0 }, scrollIntoView: true };
});

/**
 * Left to replace a selection, Chromium carries its colours over in style attributes, which the
 * page's policy forbids. So the editor takes the selection away itself.
 */
const replacing = EditorView.domEventHandlers({
  beforeinput(event, view) {
    // The editor's own selection may lag. Only Chromium has this method.
    const selection = (view.root as Partial<Document>).getSelection?.();
    if (event.inputType !== 'insertText' || selection?.type !== 'Range') return false;
    const range = selection.getRangeAt(0);
    const from = view.posAtDOM(range.startContainer, range.startOffset);
    const to = view.posAtDOM(range.endContainer, range.endOffset);
    const insert = view.state.toText(event.data ?? '');
    view.dispatch({
      changes: { from, to, insert },
      selection: { anchor: from + insert.length },
      userEvent: 'input.type',
      scrollIntoView: true,
    });
    return true;
  },
  compositionstart(_, view) {
    if (!view.state.selection.main.empty) view.dispatch(view.state.replaceSelection(''));
  },
});

export const input: Extension = [unpacking, replacing];
