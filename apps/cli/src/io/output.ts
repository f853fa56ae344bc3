/** Sends a command's result to `-o FILE` or to standard output. */
import { fileError, usageError } from '../errors.js';
import { OutputFile } from './output-file.js';
import { clearStatus } from './progress.js';
import { escapeControls, isTerminal, writeAll } from './terminal.js';

export interface OutputOptions {
  output?: string;
  force?: boolean;
}

type Piece = Uint8Array | string;
export type Result = Piece | Iterable<Piece> | AsyncIterable<Piece>;

interface Sink {
  write(data: Piece): void;
  commit?(): void;
  /** Called last, whether the command succeeded or not. */
  close?(): void;
}

const pipe: Sink = {
  write(data) {
    try {
      writeAll(1, data);
    } catch (error) {
      throw fileError('write', 'standard output', error);
    }
  },
};

/** A stranger's message must not drive the terminal, and the prompt should get a line of its own. */
function terminal(): Sink {
  const decoder = new TextDecoder();
  let lineIsOpen = false;
  function show(text: string): void {
    if (text === '') return;
    clearStatus();
    // A terminal returns the carriage at each line feed, and a lone return could hide text.
    process.stdout.write(escapeControls(text.replaceAll('\r\n', '\n'), '\n\t'));
    lineIsOpen = !text.endsWith('\n');
  }
  function finish(): void {
    show(decoder.decode());
    if (lineIsOpen) show('\n');
  }
  return {
    write: (data) => show(typeof data === 'string' ? data : decoder.decode(data, { stream: true })),
    close: finish,
  };
}

/** Whether the result will be shown on a terminal, which `-f` treats as any pipe. */
export function goesToTerminal({ output = '-', force }: OutputOptions): boolean {
  return output === '-' && !force && isTerminal(1);
}

function openSink(inputFile: string | undefined, options: OutputOptions): Sink {
  const { output = '-', force = false } = options;
  if (output === '-') return goesToTerminal(options) ? terminal() : pipe;
  if (output === '') throw usageError('-o needs a file name');
  return new OutputFile(output, force, inputFile);
}

/** Checks the output, then runs `produce` and writes its result. A failure leaves no file. */
export async function writeResult(
  inputFile: string | undefined,
  options: OutputOptions,
  produce: () => Promise<Result>,
): Promise<void> {
  const sink = openSink(inputFile, options);
  try {
    const result = await produce();
    if (typeof result === 'string' || result instanceof Uint8Array) {
      sink.write(result);
    } else {
      for await (const piece of result) {
        sink.write(piece);
        // Signal handlers run only between turns of the event loop.
        await new Promise(setImmediate);
      }
    }
    sink.commit?.();
  } finally {
    sink.close?.();
    clearStatus();
  }
}
