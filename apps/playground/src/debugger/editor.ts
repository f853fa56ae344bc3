/** Sets up CodeMirror for diropql. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import { breakpointGutter, breakpoints } from './breakpoints.js';
import { input } from './input.js';
import { syntax } from './syntax.js';
import type { Work } from './work.js';

const theme = EditorView.theme({
  '&': { height: '100%', color: 'var(--muted)', fontSize: '0.75rem' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--mono)', lineHeight: '1.7' },
  '.cm-content': { padding: '0.5rem 0', caretColor: 'var(--ink) !important' },
  '.cm-gutters': {
    border: 'none',
    background: 'var(--well)',
    color: 'var(--muted)',
    cursor: 'pointer',
  },
  '.cm-breakpoints': { width: '1.25rem' },
  '.cm-has-breakpoint': {
    background: 'radial-gradient(circle at 60% 0.85em, var(--red) 4.5px, transparent 5.5px)',
  },
  '.cm-move': { color: 'var(--move)', fontWeight: '700' },
  '.cm-change': { color: 'var(--change)', fontWeight: '700' },
  '.cm-print': { color: 'var(--print)', fontWeight: '700' },
  '.cm-loop': { color: 'var(--loop)', fontWeight: '700' },
  '.cm-partner': { outline: '1.5px solid var(--loop)', borderRadius: '2px' },
  '.cm-breakpoint': { borderBottom: '3px solid var(--red)' },
  '.cm-next-line': { background: 'var(--accent-soft)' },
  '.cm-next, .cm-next *': {
    background: 'var(--accent)',
    color: 'var(--on-accent)',
    borderRadius: '2px',
  },
  '.cm-fault, .cm-fault *': {
    background: 'var(--red)',
    color: 'var(--surface)',
    borderRadius: '2px',
  },
});

/** In a shadow root CodeMirror adopts its styles, so the page need not allow inline ones. */
export function createEditor(
  host: HTMLElement,
  work: Work,
  onUpdate: (update: ViewUpdate) => void,
): EditorView {
  const root = host.attachShadow({ mode: 'open' });
  return new EditorView({
    root,
    parent: root,
    doc: work.source,
    extensions: [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      breakpoints.init(() => work.breakpoints),
      breakpointGutter,
      input,
      syntax,
      theme,
      EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
      EditorView.updateListener.of(onUpdate),
    ],
  });
}

/** Replaces the whole text, as one step that can be undone. */
export function setSource(editor: EditorView, source: string): void {
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: source },
    selection: { anchor: 0 },
    scrollIntoView: true,
  });
}

/** Scrolls the editor, and never the page, until `offset` is in sight. */
export function reveal(editor: EditorView, offset: number): void {
  const { scrollDOM, defaultCharacterWidth, defaultLineHeight } = editor;
  const { top, from } = editor.lineBlockAt(offset);
  const left = (offset - from) * defaultCharacterWidth;
  const { scrollTop, scrollLeft, clientHeight, clientWidth } = scrollDOM;
  if (top < scrollTop || top + 2 * defaultLineHeight > scrollTop + clientHeight) {
    scrollDOM.scrollTop = top - clientHeight / 2;
  }
  if (left < scrollLeft || left > scrollLeft + 0.75 * clientWidth) {
    scrollDOM.scrollLeft = left - clientWidth / 2;
  }
}
