/** The second view: edit a program, and run it a command at a time. */
import type { EditorView, ViewUpdate } from '@codemirror/view';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Failure } from '../jobs/failure.js';
import { handOver, MAX_SHARED_LENGTH, shareLink, useKept } from '../shell/kept.js';
import type { ViewProps } from '../shell/route.js';
import { Button } from '../ui/Button.js';
import { CopyButton } from '../ui/CopyButton.js';
import { download } from '../ui/download.js';
import { FileOpener } from '../ui/FileOpener.js';
import { count } from '../ui/format.js';
import { Card, Intro } from '../ui/layout.js';
import { Problem } from '../ui/Problem.js';
import { breakpoints, toggleAtCursor } from './breakpoints.js';
import { Controls } from './Controls.js';
import './debugger.css';
import { createEditor, reveal, setSource } from './editor.js';
import { Guide } from './Guide.js';
import { Output, Tape } from './MachineState.js';
import { EXAMPLES, programOf } from './programs.js';
import type { Move, Status } from './session.js';
import { parsed, setNextCommand } from './syntax.js';
import { useSession } from './useSession.js';
import { readWork } from './work.js';

const STATUS_TEXT: Record<Status, string> = {
  ready: 'Ready',
  running: 'Running',
  slow: 'Running slowly',
  paused: 'Paused',
  breakpoint: 'At a breakpoint',
  finished: 'Finished',
  failed: 'Stopped',
};

export default function Debugger({ route }: ViewProps): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const editorRef = useRef<EditorView>();
  const editor = (): EditorView => editorRef.current as EditorView;
  const [work, keep] = useKept(readWork);
  const [syntaxFailure, setSyntaxFailure] = useState<Failure>();
  const session = useSession();
  const { snapshot } = session;
  const { status } = snapshot;
  const failure = syntaxFailure ?? snapshot.failure;

  function onUpdate({ state, startState, docChanged }: ViewUpdate): void {
    const offsets = state.field(breakpoints);
    if (!docChanged && offsets === startState.field(breakpoints)) return;
    keep({ source: state.doc.toString(), breakpoints: offsets });
    setSyntaxFailure(state.field(parsed).failure);
    if (docChanged) session.reset();
    else session.send({ type: 'breakpoints', offsets });
  }

  useLayoutEffect(() => {
    editorRef.current = createEditor(host.current as HTMLElement, work, onUpdate);
    setSyntaxFailure(editor().state.field(parsed).failure);
    return () => editor().destroy();
  }, []);

  const next = ['ready', 'running', 'finished'].includes(status) ? undefined : snapshot.offset;
  useLayoutEffect(() => {
    editor().dispatch({ effects: setNextCommand.of(next) });
    if (next !== undefined) reveal(editor(), next);
  }, [next]);

  function move(type: Move): void {
    const { state } = editor();
    if (syntaxFailure) return reveal(editor(), syntaxFailure.offset ?? 0);
    const ended = status === 'finished' || status === 'failed';
    if (!session.exists() || (ended && type !== 'back')) {
      session.start(state.doc.toString(), state.field(breakpoints));
    }
    session.send({ type });
  }

  const shareable = work.source.length <= MAX_SHARED_LENGTH;
  const packIt = (): void =>
    handOver('pipeline', { source: { kind: 'program', content: work.source } });

  return (
    <>
      <Intro
        title="Step through a program"
        actions={
          <>
            <select
              aria-label="Example"
              value={Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === work.source) ?? ''}
              onChange={({ currentTarget }) => setSource(editor(), EXAMPLES[currentTarget.value])}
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
          </>
        }
      >
        <code class="move">l r</code> move, <code class="change">i d</code> count,{' '}
        <code class="print">o</code> prints, <code class="loop">p q</code> loop.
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
          <Controls
            {...snapshot}
            active={!!route}
            onMove={move}
            onReset={session.reset}
            onBreakpoint={() => toggleAtCursor(editor())}
          />
          {failure && <Problem message={failure.message} />}
          <div class="editor" ref={host} />
        </Card>
        <div class="stack">
          <Tape {...snapshot} />
          <Output {...snapshot} />
        </div>
      </div>
      <div class="row">
        <Button icon="forward" disabled={!!syntaxFailure} onClick={packIt}>
          Pack in Pipeline
        </Button>
        <CopyButton
          icon="link"
          label="Share a link"
          text={shareable ? () => shareLink('debugger', '', work) : undefined}
        >
          {shareable ? 'Share' : 'Too long to share'}
        </CopyButton>
        <Button
          icon="download"
          label="Download the program"
          onClick={() => download('program.dopql', work.source)}
        >
          Download
        </Button>
      </div>
      <Guide />
    </>
  );
}
