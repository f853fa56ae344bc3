/** Sends a command's result to `-o FILE` or to standard output. */
import { closeSync, constants, fstatSync, openSync, statSync, type Stats } from 'node:fs';
import { fileError, usageError } from '../errors.js';
import { identityOf } from './identity.js';
import { statInput } from './input.js';
import { belongsToNode, followLinks } from './links.js';
import { checkVacant, OutputFile, sync } from './output-file.js';
import { clearStatus } from './progress.js';
import { escapeControls, isTerminal, writeAll } from './terminal.js';
import { isNullDevice } from './windows.js';

const STDOUT = 1;

export interface OutputOptions {
  output?: string;
  force?: boolean;
  /** `--text`, which takes the place of the input. */
  text?: string;
  /** The result is of no use on a terminal. */
  binary?: boolean;
}

type Piece = Uint8Array | string;
export type Result = Piece | Iterable<Piece> | AsyncIterable<Piece>;

/** Writes over the first bytes of the output. */
export type RewriteStart = (bytes: Uint8Array) => void;
/** Makes a command's result. It gets `rewriteStart` only if the output allows that. */
type Produce = (rewriteStart?: RewriteStart) => Promise<Result>;

interface Sink {
  write(data: Piece): void;
  rewriteStart?: RewriteStart;
  commit?(): void;
  /** Called last, whether the command succeeded or not. */
  close?(): void;
}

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

/** Unlike a pipe or a terminal, a file or a disk keeps its data, and has a mode that guards it. */
function holdsData(stats: Stats | undefined): stats is Stats {
  return stats !== undefined && (stats.isFile() || stats.isBlockDevice());
}

/** The input, by its name or descriptor. */
interface Input {
  file: string | number;
  stats: Stats;
}

function checkNotInput(output: string | number, stats: Stats | undefined, input?: Input): void {
  if (input && holdsData(stats) && identityOf(output) === identityOf(input.file)) {
    throw new Error('it is the input');
  }
}

/** Writes where the descriptor stands, so that `>> log` appends. */
function toDescriptor(descriptor: number, input: Input | undefined, options: OutputOptions): Sink {
  if (belongsToNode(descriptor)) throw new Error('bad file descriptor');
  checkNotInput(descriptor, fstatSync(descriptor), input);
  if (descriptor !== STDOUT || options.force || !isTerminal(STDOUT)) {
    return { write: (data) => writeAll(descriptor, data) };
  }
  if (!options.binary) return terminal();
  throw usageError(
    'compressed data is not written to a terminal; use -o, a pipe or -f, or "dopql bzip2" to replace a file',
  );
}

/** For what cannot be replaced: a device, a pipe, or a file that another process holds open. */
function inPlace(path: string, stats: Stats): Sink {
  const flags = constants.O_WRONLY | (stats.isFile() ? constants.O_APPEND : 0);
  let descriptor: number | undefined;
  const open = (): number => (descriptor ??= openSync(path, flags));
  return {
    write: (data) => writeAll(open(), data),
    commit() {
      if (holdsData(stats)) sync(open());
      closeSync(open());
    },
  };
}

function openSink(input: Input | undefined, options: OutputOptions): Sink {
  const { output = '-', force = false } = options;
  if (output === '-') return toDescriptor(STDOUT, input, options);
  if (output === '') throw usageError('-o needs a file name');
  if (isNullDevice(output)) return { write: () => undefined };
  // First, so that the system can refuse a link that it would not follow itself.
  const existing = statSync(output, { throwIfNoEntry: false });
  const { path, descriptor } = followLinks(output);
  if (existing?.isDirectory() || /[\\/]$/.test(path)) throw new Error('it is a folder');
  if (typeof descriptor === 'number') return toDescriptor(descriptor, input, options);
  checkNotInput(output, existing, input);
  if (!force && (!existing || holdsData(existing))) checkVacant(output);
  if (existing && (descriptor === 'foreign' || !existing.isFile())) return inPlace(path, existing);
  const model = existing ?? input?.stats;
  const exact = model === existing;
  return new OutputFile(path, force, holdsData(model) ? { stats: model, exact } : undefined);
}

/** Opens a sink, which errors call `name`, then runs `produce` and writes its result there. */
export async function writeTo(name: string, open: () => Sink, produce: Produce): Promise<void> {
  function guarded<Value>(action: () => Value): Value {
    try {
      return action();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'USAGE') throw error;
      throw fileError('write', name, error);
    }
  }
  const sink = guarded(open);
  try {
    const rewriteStart: RewriteStart = (bytes) => guarded(() => sink.rewriteStart?.(bytes));
    const result = await produce(sink.rewriteStart && rewriteStart);
    if (typeof result === 'string' || result instanceof Uint8Array) {
      guarded(() => sink.write(result));
    } else {
      for await (const piece of result) {
        guarded(() => sink.write(piece));
        // Signal handlers run only between turns of the event loop.
        await new Promise(setImmediate);
      }
    }
    guarded(() => sink.commit?.());
  } finally {
    sink.close?.();
    clearStatus();
  }
}

/** Checks the output, then runs `produce` and writes its result. A failure leaves no file. */
export async function writeResult(
  inputFile: string | undefined,
  options: OutputOptions,
  produce: Produce,
): Promise<void> {
  const { output = '-', text } = options;
  if (text !== undefined && inputFile !== undefined) {
    throw usageError('give either a file or --text, not both; put text that has spaces in quotes');
  }
  const input =
    text === undefined ? { file: inputFile ?? 0, stats: statInput(inputFile) } : undefined;
  const name = output === '-' ? 'standard output' : output;
  await writeTo(name, () => openSink(input, options), produce);
}
