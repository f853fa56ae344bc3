/** What the editor knows of the language: colours, matching loops, errors and the next command. */
import { StateEffect, StateField, type EditorState, type Extension } from '@codemirror/state';
import { Decoration, EditorView, MatchDecorator, ViewPlugin } from '@codemirror/view';
import { isPacked } from '@dopql/container';
import { parse, type Program } from '@dopql/vm';
import { toFailure, type Failure } from '../jobs/failure.js';
import { COMMAND_RUNS, kindOf } from '../ui/commands.js';
import { MAX_COMMANDS, unpacked } from './programs.js';

function parseDocument({ doc }: EditorState): { program?: Program; failure?: Failure } {
  const source = doc.toString();
  try {
    // Only a damaged .dopqlz stays in the editor. Its own fault says more than an unmatched p.
    if (isPacked(source)) unpacked(source);
    return { program: parse(source, { maxCommands: MAX_COMMANDS }) };
  } catch (error) {
    return { failure: toFailure(error) };
  }
}

export const parsed = StateField.define({
  create: parseDocument,
  update: (value, change) => (change.docChanged ? parseDocument(change.state) : value),
});

export const setNextCommand = StateEffect.define<number | undefined>();

const nextCommand = StateField.define<number | undefined>({
  create: () => undefined,
  update(offset, { effects, docChanged }) {
    for (const effect of effects) if (effect.is(setNextCommand)) return effect.value;
    return docChanged ? undefined : offset;
  },
});

/** The offsets of the `p` or `q` beside the cursor and of its partner. */
function loopAtCursor(state: EditorState): number[] {
  const { program } = state.field(parsed);
  const { head } = state.selection.main;
  const at = [head, head - 1].find((at) => at >= 0 && /[pq]/.test(state.sliceDoc(at, at + 1)));
  if (!program || at === undefined) return [];
  return [at, program.offsets[program.matches[program.offsets.indexOf(at)]]];
}

const marks = EditorView.decorations.compute([parsed, nextCommand, 'selection'], (state) => {
  const next = state.field(nextCommand);
  const places: [string, number | undefined][] = [
    ['cm-next', next],
    ['cm-fault', state.field(parsed).failure?.offset],
    ...loopAtCursor(state).map((at): [string, number] => ['cm-partner', at]),
  ];
  const ranges = places.flatMap(([name, at]) =>
    at !== undefined && at < state.doc.length
      ? Decoration.mark({ class: name }).range(at, at + 1)
      : [],
  );
  if (next !== undefined) {
    ranges.push(Decoration.line({ class: 'cm-next-line' }).range(state.doc.lineAt(next).from));
  }
  return Decoration.set(ranges, true);
});

const commandRuns = new MatchDecorator({
  regexp: new RegExp(COMMAND_RUNS),
  decoration: ([run]) => Decoration.mark({ class: `cm-${kindOf(run[0])}` }),
});

const colours = ViewPlugin.define(
  (view) => ({
    decorations: commandRuns.createDeco(view),
    update(update) {
      this.decorations = commandRuns.updateDeco(update, this.decorations);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

export const syntax: Extension = [parsed, nextCommand, marks, colours];
