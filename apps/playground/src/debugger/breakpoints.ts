/** Breakpoints stand on commands, not lines, since a generated program is one long line. */
import { MapMode, StateEffect, StateField, type Extension } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  gutter,
  GutterMarker,
  lineNumbers,
  type BlockInfo,
} from '@codemirror/view';
import { COMMAND_RUNS } from '../ui/commands.js';

const replace = StateEffect.define<number[]>();
const mark = Decoration.mark({ class: 'cm-breakpoint' });

/** Offsets in the source. One follows its command through edits, and goes when that is deleted. */
export const breakpoints = StateField.define<number[]>({
  create: () => [],
  update(offsets, { effects, changes }) {
    for (const effect of effects) if (effect.is(replace)) return effect.value;
    if (changes.empty) return offsets;
    return offsets.flatMap((at) => changes.mapPos(at, 1, MapMode.TrackAfter) ?? []);
  },
  provide: (field) =>
    EditorView.decorations.from(field, (offsets) =>
      Decoration.set(
        offsets.map((at) => mark.range(at, at + 1)),
        true,
      ),
    ),
});

function firstCommand({ state }: EditorView, from: number, to: number): number | undefined {
  const found = state.sliceDoc(from, to).search(COMMAND_RUNS);
  return found < 0 ? undefined : from + found;
}

/** Clears the breakpoints from `from` to `to`, or if there are none sets one on the next command. */
function toggle(view: EditorView, from: number, to: number): boolean {
  const offsets = view.state.field(breakpoints);
  const first = firstCommand(view, from, view.state.doc.length);
  if (first === undefined) return true;
  const kept = offsets.filter((at) => at < from || at > Math.max(to, first));
  view.dispatch({ effects: replace.of(kept.length < offsets.length ? kept : [...kept, first]) });
  return true;
}

/** Acts on the command after the cursor; with none left on its line, on the line. */
export function toggleAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const line = view.state.doc.lineAt(head);
  const at = firstCommand(view, head, line.to);
  return at === undefined ? toggle(view, line.from, line.to) : toggle(view, at, at);
}

const dot = new (class extends GutterMarker {
  override elementClass = 'cm-has-breakpoint';
})();

const domEventHandlers = {
  mousedown: (view: EditorView, { from, to }: BlockInfo): boolean => toggle(view, from, to),
};

export const breakpointGutter: Extension = [
  breakpoints,
  gutter({
    class: 'cm-breakpoints',
    renderEmptyElements: true,
    lineMarker: ({ state }, { from, to }) =>
      state.field(breakpoints).some((at) => at >= from && at <= to) ? dot : null,
    lineMarkerChange: ({ startState, state }) =>
      startState.field(breakpoints) !== state.field(breakpoints),
    domEventHandlers,
  }),
  lineNumbers({ domEventHandlers }),
];
