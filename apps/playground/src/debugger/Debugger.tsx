/** The second view: edit a program, and run it a command at a time. */
import type { EditorView, ViewUpdate } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Failure } from '../jobs/failure.js';
import { showAddress, type ViewProps } from '../shell/route.js';
import { Button } from '../ui/Button.js';
import { download } from '../ui/download.js';
import { FileOpener } from '../ui/FileOpener.js';
import { count } from '../ui/format.js';
import { Card, Intro } from '../ui/layout.js';
import { Problem } from '../ui/Problem.js';
import { breakpoints, toggleAtCursor } from './breakpoints.js';
import './debugger.css';
import { createEditor, reveal, setSource } from './editor.js';
import { Output, Tape } from './MachineState.js';
import { EXAMPLES, intoLines, programOf } from './programs.js';
import type { Status } from './session.js';
import { parsed, setNextCommand } from './syntax.js';
import { useSession } from './useSession.js';

const STATUS_TEXT: Record<Status, string> = {
  ready: 'Ready',
  running: 'Running',
  paused: 'Paused',
  breakpoint: 'At a breakpoint',
  finished: 'Finished',
  failed: 'Stopped',
};

export default function Debugger({ route }: ViewProps): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const editorRef = useRef<EditorView>();
  const editor = (): EditorView => editorRef.current as EditorView;
  const [example, setExample] = useState('hello');
  const [syntaxFailure, setSyntaxFailure] = useState<Failure>();
  const session = useSession();
  const { snapshot } = session;
  const { status } = snapshot;
  const failure = syntaxFailure ?? snapshot.failure;

  function onUpdate({ state, startState, docChanged }: ViewUpdate): void {
    if (docChanged) {
      session.reset();
      setExample('');
      setSyntaxFailure(state.field(parsed).failure);
    } else if (state.field(breakpoints) !== startState.field(breakpoints)) {
      session.send({ type: 'breakpoints', offsets: state.field(breakpoints) });
    }
  }

  useLayoutEffect(() => {
    editorRef.current = createEditor(host.current as HTMLElement, EXAMPLES[example], onUpdate);
    return () => editor().destroy();
  }, []);

  useLayoutEffect(() => {
    if (typeof route?.sent !== 'string') return;
    setSource(editor(), intoLines(route.sent));
    showAddress('debugger');
  }, [route]);

  const next = ['paused', 'breakpoint', 'failed'].includes(status) ? snapshot.offset : undefined;
  useLayoutEffect(() => {
    editor().dispatch({ effects: setNextCommand.of(next) });
    if (next !== undefined) reveal(editor(), next);
  }, [next]);

  function order(type: 'step' | 'resume' | 'pause'): void {
    const { state } = editor();
    if (syntaxFailure) return reveal(editor(), syntaxFailure.offset ?? 0);
    if (!session.exists() || status === 'finished' || status === 'failed') {
      session.start(state.doc.toString(), state.field(breakpoints));
    }
    session.send({ type });
  }

  const running = status === 'running';
  const actions = {
    F8: () => order(running ? 'pause' : 'resume'),
    F9: () => toggleAtCursor(editor()),
    F10: () => order('step'),
  };
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      if (!route || !(event.key in actions) || event.shiftKey) return;
      event.preventDefault();
      actions[event.key as keyof typeof actions]();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });

  function pickExample(name: string): void {
    setSource(editor(), EXAMPLES[name]);
    setExample(name);
  }

  return (
    <>
      <Intro
        title="Step through a program"
        actions={
          <>
            <select
              aria-label="Example"
              value={example}
              onChange={({ currentTarget }) => pickExample(currentTarget.value)}
            >
              <option value="" disabled>
                Examples
              </option>
              {Object.keys(EXAMPLES).map((name) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </select>
            <FileOpener active={!!route} onOpen={(file) => setSource(editor(), programOf(file))} />
            <Button
              icon="download"
              label="Download the program"
              onClick={() => download('program.dopql', editor().state.doc.toString())}
            />
          </>
        }
      >
        <code class="move">l r</code> move, <code class="change">i d</code> add and subtract,{' '}
        <code class="print">o</code> prints, <code class="loop">p q</code> loop. All else is a
        comment.
      </Intro>

      <div class="workbench">
        <Card
          title="Editor"
          aside={
            <span class="run-state">
              <b role="status" data-status={status}>
                {STATUS_TEXT[status]}
              </b>
              <span>{count(snapshot.steps, 'step')}</span>
            </span>
          }
        >
          <div class="row toolbar">
            <Button primary icon={running ? 'pause' : 'play'} onClick={actions.F8}>
              {running ? 'Pause' : next === undefined || failure ? 'Run' : 'Continue'}
            </Button>
            <Button icon="last" onClick={actions.F10}>
              Step
            </Button>
            <Button icon="reset" disabled={status === 'ready'} onClick={session.reset}>
              Reset
            </Button>
            <Button icon="dot" label="Breakpoint at the cursor" onClick={actions.F9}>
              Breakpoint
            </Button>
          </div>
          {failure && <Problem message={failure.message} />}
          <div class="editor" ref={host} />
          <p class="hint">
            Click a line number for a breakpoint. <kbd>F8</kbd> runs or pauses, <kbd>F10</kbd>{' '}
            steps, and <kbd>F9</kbd> sets a breakpoint at the cursor.
          </p>
        </Card>
        <div class="stack">
          <Tape {...snapshot} />
          <Output {...snapshot} />
        </div>
      </div>
    </>
  );
}
