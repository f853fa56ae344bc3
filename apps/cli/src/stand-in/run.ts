/** Runs a command line as the described tool would, a file at a time. */
import { accessSync, constants } from 'node:fs';
import { peek, type Chunks } from '@dopql/catalog/chunks';
import { version } from '../../package.json';
import { attempt, fileError } from '../errors.js';
import { inputName, readChunks, statInput } from '../io/input.js';
import { writeResult, writeTo } from '../io/output.js';
import { escapeControls, isTerminal, report, writeAll } from '../io/terminal.js';
import { checkSuffix, replaceFile } from './replace.js';
import { helpOf, readSettings } from './settings.js';
import { Refusal, type Outcome, type Settings, type Tool, type Warn } from './tool.js';

/** Enough for any tool's magic. */
const HEAD_LENGTH = 4;
const ACTIVITIES = { compress: 'Compressing', decompress: 'Decompressing', test: 'Testing' };

function checkReadable(file: string | undefined): void {
  try {
    statInput(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Refusal(code === 'EISDIR' ? 'folder' : 'inaccessible', message);
  }
  try {
    if (file !== undefined) accessSync(file, constants.R_OK);
  } catch (error) {
    throw new Refusal('inaccessible', fileError('read', inputName(file), error).message);
  }
}

function checkTerminals(file: string | undefined, { action, toStdout }: Settings): void {
  if (action === 'compress' && (toStdout || file === undefined) && isTerminal(1)) {
    throw new Refusal('terminal', 'compressed data is not written to a terminal; use > or a pipe');
  }
  if (action !== 'compress' && file === undefined && isTerminal(0)) {
    throw new Refusal('terminal', 'compressed data is not read from a terminal; name a file');
  }
}

async function* counted(chunks: Chunks, count: (length: number) => void): Chunks {
  for await (const chunk of chunks) {
    count(chunk.length);
    yield chunk;
  }
}

async function* decode(
  tool: Tool,
  name: string,
  input: Chunks,
  settings: Settings,
  warn: Warn,
): Chunks {
  const { head, chunks } = await peek(input, HEAD_LENGTH);
  if (tool.recognises(head)) {
    yield* tool.decode(chunks, settings, (offset) =>
      warn('trailingData', `${name}: ignored the trailing garbage from offset ${offset} on`),
    );
  } else if (settings.force && settings.action === 'decompress') {
    yield* chunks;
  } else {
    await input.return(undefined);
    const { adviseOnData } = await import('../advice.js');
    throw new Refusal('otherFormat', adviseOnData(`${name} is not a ${tool.name} file`, head));
  }
}

async function processFile(
  tool: Tool,
  file: string | undefined,
  settings: Settings,
  warn: Warn,
): Promise<Outcome> {
  const { action, toStdout, quiet } = settings;
  checkReadable(file);
  if (file !== undefined) checkSuffix(tool, file, settings);
  checkTerminals(file, settings);
  const outcome = { name: file ?? '(stdin)', bytesRead: 0, bytesWritten: 0 };
  // A filter shares the terminal with tar or a pager, so it shows no progress.
  const isFilter = file === undefined || toStdout;
  const source = readChunks(file, isFilter || quiet ? undefined : ACTIVITIES[action]);
  async function produce(): Promise<Chunks> {
    const input = counted(source, (length) => (outcome.bytesRead += length));
    const output =
      action === 'compress'
        ? tool.encode(input, settings)
        : decode(tool, inputName(file), input, settings, warn);
    return counted(output, (length) => (outcome.bytesWritten += length));
  }
  try {
    if (action === 'test') await writeTo('nothing', () => ({ write: () => undefined }), produce);
    else if (isFilter) await writeResult(file, { force: true }, produce);
    else await replaceFile(tool, file, settings, warn, produce);
  } finally {
    // Closes a file that was given up midway. A read may be pending, so this is not waited for.
    source.return(undefined).catch(() => undefined);
  }
  return outcome;
}

/** Ends as a C program does when its reader has gone: tar accepts that, but no failing status. */
function dieOfClosedPipe(): void {
  // Node ignores the signal until a listener has come and gone.
  const listener = (): void => undefined;
  process.on('SIGPIPE', listener).off('SIGPIPE', listener);
  attempt(() => process.kill(process.pid, 'SIGPIPE'));
}

function asRefusal(
  error: NodeJS.ErrnoException & { offset?: number },
  file: string | undefined,
): Refusal {
  if (error instanceof Refusal) return error;
  if (error.code === 'EPIPE' && process.platform !== 'win32') dieOfClosedPipe();
  // Only a fault in the data has a place in it.
  if (error.offset === undefined) return new Refusal('failed', error.message);
  return new Refusal('damaged', `${inputName(file)}: ${error.message}`);
}

async function processAll(tool: Tool, settings: Settings): Promise<number> {
  const { action, files, quiet, verbose } = settings;
  let worst = 0;
  const warn: Warn = (problem, message) => {
    const { status, minor } = tool.reactions[problem];
    worst = Math.max(worst, status);
    if (!(minor && quiet)) report(message);
  };
  for (const [index, file] of files.entries()) {
    try {
      const outcome = await processFile(tool, file, settings, warn);
      const line = verbose && escapeControls(tool.describe(outcome, settings));
      if (line) attempt(() => writeAll(2, `${line}\n`));
    } catch (error) {
      const { problem, message } = asRefusal(error as Error, file);
      const stops = tool.reactions[problem].stops && action !== 'test';
      const left = stops ? files.length - 1 - index : 0;
      warn(problem, left > 0 ? `${message}; stopped with ${left} more to do` : message);
      if (stops) break;
    }
  }
  return worst;
}

/** Returns the exit status. */
export async function standIn(tool: Tool, args: string[]): Promise<number> {
  let settings;
  try {
    settings = readSettings(tool, args);
  } catch (error) {
    report((error as Error).message);
    return tool.usageStatus;
  }
  if (!settings.show) return processAll(tool, settings);
  writeAll(1, settings.show === 'help' ? helpOf(tool) : `${version}\n`);
  return 0;
}
