/** Runs a command line as the described tool would, a file at a time. */
import { accessSync, constants, lstatSync } from 'node:fs';
import type { Chunks } from '@dopql/catalog/chunks';
import { version } from '../../package.json';
import { attempt, fileError } from '../errors.js';
import { inputName, readChunks, statInput } from '../io/input.js';
import { writeResult, writeTo } from '../io/output.js';
import { dieBy } from '../io/signals.js';
import { escapeControls, isTerminal, report, writeAll } from '../io/terminal.js';
import { throughNode } from '../io/through-node.js';
import { isNullDevice } from '../io/windows.js';
import { decodeMembers } from './members.js';
import { checkSuffix, filesMeant, followsLinks } from './names.js';
import { replaceFile } from './replace.js';
import { helpOf, readSettings } from './settings.js';
import { Refusal, type Job, type Outcome, type Settings, type Tool, type Warn } from './tool.js';

const ACTIVITIES = { compress: 'Compressing', decompress: 'Decompressing', test: 'Testing' };

function checkReadable({ file, settings }: Job): void {
  try {
    if (file !== undefined && !isNullDevice(file)) accessSync(file, constants.R_OK);
  } catch (error) {
    throw new Refusal('inaccessible', fileError('read', inputName(file), error).message);
  }
  try {
    statInput(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'EISDIR' || !file) throw new Refusal('inaccessible', message);
    if (followsLinks(settings) || lstatSync(file).isDirectory())
      throw new Refusal('folder', message);
    throw new Refusal('inaccessible', `${file} is a symbolic link to a folder`);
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

async function* watched(chunks: Chunks, watch: (chunk: Uint8Array) => void): Chunks {
  for await (const chunk of chunks) {
    watch(chunk);
    yield chunk;
  }
}

async function processFile(tool: Tool, job: Job): Promise<void> {
  const { file, settings, outcome } = job;
  const { action, toStdout, quiet, list, verbose } = settings;
  checkReadable(job);
  if (file !== undefined) checkSuffix(tool, file, settings);
  if (tool.guardsTerminal(job)) checkTerminals(job);
  // A filter shares the terminal with tar or a pager, so it shows no progress.
  const isFilter = file === undefined || toStdout;
  const activity = isFilter || quiet ? undefined : ACTIVITIES[action];
  const source = readChunks(file, activity, { reusesBuffer: action === 'compress' });
  async function produce(): Promise<Chunks> {
    const input = watched(source, ({ length }) => (outcome.bytesRead += length));
    const output =
      action === 'compress'
        ? throughNode(input, tool.encoderFor(job))
        : decodeMembers(tool, input, job);
    return watched(output, (chunk) => {
      outcome.bytesWritten += chunk.length;
      if (list && verbose) outcome.crc = tool.checksum?.(chunk, outcome.crc);
    });
  }
  try {
    if (action === 'test') await writeTo('nothing', () => ({ write: () => undefined }), produce);
    else if (isFilter) await writeResult(file, { force: true }, produce);
    else outcome.output = await replaceFile(tool, file, job, produce);
  } finally {
    // Closes a file that was given up midway. A read may be pending, so this is not waited for.
    source.return(undefined).catch(() => undefined);
  }
}

function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'EPIPE';
}

function asRefusal(
  error: NodeJS.ErrnoException & { offset?: number },
  file: string | undefined,
): Refusal {
  if (error instanceof Refusal) return error;
  // Only a fault in the data has a place in it.
  if (error.offset === undefined) return new Refusal('failed', error.message);
  const message = error.message
    .replace('set allowTruncated', 'use "dopql decompress --allow-truncated"')
    .replace('set ignoreChecksum', 'use "dopql decompress --ignore-checksum"');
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
      const outcome: Outcome = { file, bytesRead: 0, bytesWritten: 0 };
      await processFile(tool, { file, settings, warn, outcome });
      if (list) outcomes.push(outcome);
      const line = verbose && !list && escapeControls(tool.describe(outcome, settings));
      if (line) attempt(() => writeAll(2, `${line}\n`));
    } catch (error) {
      if (isClosedPipe(error)) throw error;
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
  if (settings.show) {
    writeAll(1, settings.show === 'help' ? helpOf(tool) : `${version}\n`);
    return 0;
  }
  if (settings.ignored && !settings.quiet) report(settings.ignored);
  try {
    return await processAll(tool, settings);
  } catch (error) {
    if (!isClosedPipe(error)) throw error;
    // tar accepts a death by this signal, but no failing status. Windows has no such signal.
    return (
      tool.closedPipeStatus?.(settings) ?? (process.platform === 'win32' ? 1 : dieBy('SIGPIPE'))
    );
  }
}
