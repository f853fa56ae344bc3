/** Takes a file from a button, or from a drop anywhere on the page. */
import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { TextError, toFailure, type Failure } from '../jobs/failure.js';
import { Button } from './Button.js';
import { MAX_FILE_MEBIBYTES, type OpenedFile } from './opened-file.js';
import { Problem } from './Problem.js';

interface Props {
  /** Whether drops are for this opener. */
  active: boolean;
  /** What it throws is shown beside the button. */
  onOpen(file: OpenedFile): void | Promise<void>;
  primary?: boolean;
}

export function FileOpener({ active, onOpen, primary }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const newest = useRef<File>();
  const [problem, setProblem] = useState<Failure & { text?: string }>();

  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    newest.current = file;
    try {
      if (file.size > MAX_FILE_MEBIBYTES * 2 ** 20) {
        throw new Error(`it is over ${MAX_FILE_MEBIBYTES} MiB; use the dopql command for it`);
      }
      const bytes = new Uint8Array(await file.arrayBuffer());
      if (newest.current !== file) return;
      await onOpen({ name: file.name, bytes });
      setProblem(undefined);
    } catch (error) {
      const { message, offset } = toFailure(error);
      const text = error instanceof TextError ? error.text : undefined;
      setProblem({ message: `cannot open “${file.name}”: ${message}`, offset, text });
    }
  }

  const dragging = useFileDrop(active, open);
  return (
    <div class="opener">
      <Button icon="open" primary={primary} onClick={() => input.current?.click()}>
        Open a file
      </Button>
      <input
        ref={input}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          void open(currentTarget.files?.[0]);
          currentTarget.value = '';
        }}
      />
      {problem && <Problem {...problem} />}
      {dragging && <div class="drop-target">Drop the file to open it</div>}
    </div>
  );
}

/** Returns whether a file is being dragged over the page. */
function useFileDrop(active: boolean, onDrop: (file: File | undefined) => void): boolean {
  const [dragging, setDragging] = useState(false);
  useLayoutEffect(() => {
    if (!active) return undefined;
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      // The editor would paste the file as well.
      event.stopPropagation();
      setDragging(event.type === 'dragover');
      if (event.type === 'drop') onDrop(event.dataTransfer.files[0]);
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, handle, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, [active, onDrop]);
  return dragging;
}
