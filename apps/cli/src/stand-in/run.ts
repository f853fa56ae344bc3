/** Runs a command line as the described tool would, a file at a time. */
import { accessSync, constants } from 'node:fs';
import { peek, type Chunks } from '@dopql/catalog/chunks';
import { version } from '../../package.json';
import { attempt, fileError } from '../errors.js';
import { inputName, readChunks, statInput } from '../io/input.js';
import { writeResult, writeTo } from '../io/output.js';
import { escapeControls, isTerminal, report, writeAll } from '../io/terminal.js';
import { checkSuffix, filesMeant } from './names.js';
import { replaceFile } from './replace.js';
import { helpOf, readSettings } from './settings.js';
import { Refusal, type Job, type Outcome, type Settings, type Tool, type Warn } from './tool.js';

/** Enough for any tool's magic. */
const HEAD_LENGTH = 4;
const ACTIVITIES = { compress: 'Compressing', decompress: 'Decompressing', test: 'Testing' };

function checkReadable(file: string | undefined): void {
  try {
    if (file !== undefined) accessSync(file, constants.R_OK);
  } catch (error) {
    throw new Refusal('inaccessible', fileError('read', inputName(file), error).message);
  }
  try {
    statInput(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Refusal(code === 'EISDIR' && file ? 'folder' : 'inaccessible', message);
  }
}

function checkTerminals({ file, settings: { action, toStdout } }: Job): void {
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

async function* decode(tool: Tool, input: Chunks, job: Job): Chunks {
  const { settings, warn } = job;
  const name = inputName(job.file);
  const { head, chunks } = await peek(input, HEAD_LENGTH);
  if (tool.recognises(head)) {
    yield* tool.decode(chunks, settings, (offset) =>
      warn('trailingData', `${name}: ignored the trailing garbage from offset ${offset} on`),
    );
  } else if (tool.copiesOtherData(job)) {
    yield* chunks;
  } else {
    await input.return(undefined);
    const { adviseOnData } = await import('../advice.js');
    throw new Refusal('otherFormat', adviseOnData(`${name} is not a ${tool.name} file`, head));
  }
}

async function processFile(tool: Tool, job: Job): Promise<Outcome> {
  const { file, settings } = job;
  const { action, toStdout, quiet } = settings;
  checkReadable(file);
  if (file !== undefined) checkSuffix(tool, file, settings);
  if (tool.guardsTerminal(job)) checkTerminals(job);
  const outcome: Outcome = { file, bytesRead: 0, bytesWritten: 0 };
  // A filter shares the terminal with tar or a pager, so it shows no progress.
  const isFilter = file === undefined || toStdout;
  const source = readChunks(file, isFilter || quiet ? undefined : ACTIVITIES[action]);
  async function produce(): Promise<Chunks> {
    const input = counted(source, (length) => (outcome.bytesRead += length));
    const output = action === 'compress' ? tool.encode(input, job) : decode(tool, input, job);
    return counted(output, (length) => (outcome.bytesWritten += length));
  }
  try {
    if (action === 'test') await writeTo('nothing', () => ({ write: () => undefined }), produce);
    else if (isFilter) await writeResult(file, { force: true }, produce);
    else outcome.output = await replaceFile(tool, file, job, produce);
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
  const message = error.message.replace(
    'set allowTruncated',
    'use "dopql decompress --allow-truncated"',
  );
  return new Refusal('damaged', `${inputName(file)}: ${message}`);
}

async function processAll(tool: Tool, settings: Settings): Promise<number> {
  const { action, list, verbose } = settings;
  const files = settings.files.flatMap((file) =>
    file === undefined ? file : filesMeant(tool, file, settings),
  );
  const reactions = tool.reactions(settings);
  const outcomes: Outcome[] = [];
  let worst = 0;
  const warn: Warn = (problem, message) => {
    const { status, silent } = reactions[problem] ?? { status: 1 };
    if (tool.statuses.indexOf(status) > tool.statuses.indexOf(worst)) worst = status;
    if (!silent) report(message);
  };
  for (const [index, file] of files.entries()) {
    try {
      const outcome = await processFile(tool, { file, settings, warn });
      if (list) outcomes.push(outcome);
      const line = verbose && !list && escapeControls(tool.describe(outcome, settings));
      if (line) attempt(() => writeAll(2, `${line}\n`));
    } catch (error) {
      const { problem, message } = asRefusal(error as Error, file);
      const stops = reactions[problem]?.stops && action !== 'test';
      const left = stops ? files.length - 1 - index : 0;
      warn(problem, left > 0 ? `${message}; stopped with ${left} more to do` : message);
      if (stops) break;
    }
  }
  for (const line of tool.tabulate?.(outcomes, settings) ?? [])
    writeAll(1, `${escapeControls(line)}\n`);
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
