/** Puts a file's compressed or decompressed form in its place. */
import { lstatSync, statSync, unlinkSync, type Stats } from 'node:fs';
import { fileError } from '../errors.js';
import { OutputFile } from '../io/output-file.js';
import { writeTo, type Result } from '../io/output.js';
import { report } from '../io/terminal.js';
import { Refusal, type Settings, type Tool, type Warn } from './tool.js';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function suffixOf(tool: Tool, file: string): Partial<Tool['suffixes'][number]> {
  return tool.suffixes.find(([ending]) => file.endsWith(ending)) ?? [];
}

/** Refuses to compress a file whose name says that it is compressed. */
export function checkSuffix(tool: Tool, file: string, { action, toStdout }: Settings): void {
  const [suffix] = suffixOf(tool, file);
  if (!suffix || action !== 'compress' || (toStdout && !tool.suffixBarsStdout)) return;
  throw new Refusal('hasSuffix', `${file} already ends in ${suffix}; use -d to decompress it`);
}

function outputName(tool: Tool, file: string, { action }: Settings, warn: Warn): string {
  if (action === 'compress') return file + tool.suffixes[0][0];
  const [suffix, original] = suffixOf(tool, file);
  if (suffix) return file.slice(0, -suffix.length) + original;
  const name = file + tool.fallbackSuffix;
  warn('lacksSuffix', `${file} has no known ending, so its output is named ${name}`);
  return name;
}

/** Removing such a name would not remove the data, or would remove more than data. */
function checkRemovable(file: string, entry: Stats): void {
  const fix = 'use -c to read it, or -f to replace it';
  if (!entry.isFile()) {
    const kind = entry.isSymbolicLink() ? 'a symbolic link' : 'not a regular file';
    throw new Refusal('notRegular', `${file} is ${kind}; ${fix}`);
  }
  if (entry.nlink > 1) throw new Refusal('hardLinked', `${file} has other hard links; ${fix}`);
}

function createOutput(name: string, stats: Stats, force: boolean): OutputFile {
  try {
    if (name === '') throw new Error('only an ending was there to name it by; use -c');
    if (lstatSync(name, { throwIfNoEntry: false })?.isDirectory())
      throw new Error('it is a folder');
    return new OutputFile(name, force, { stats, exact: true, withTimes: true });
  } catch (error) {
    const exists = (error as NodeJS.ErrnoException).code === 'EEXIST';
    const { message } = fileError('write', name || 'the output', error);
    throw new Refusal(exists ? 'outputExists' : 'inaccessible', message);
  }
}

/** Exits with `status` at an interrupt, which removes the temporary file, until the result is called. */
function exitOnInterrupt(file: string, status: number): () => void {
  function exit(): void {
    report(`interrupted; ${file} is kept`);
    process.exit(status);
  }
  for (const signal of INTERRUPTS) process.prependListener(signal, exit);
  return () => INTERRUPTS.forEach((signal) => process.off(signal, exit));
}

/** What another process has added to `file`, or put in its place, is in no output. */
function removeUnchanged(file: string, before: Stats): void {
  let changed;
  try {
    const { ino, size, mtimeMs } = lstatSync(file);
    const written = before.isFile() && (size !== before.size || mtimeMs !== before.mtimeMs);
    changed = written || ino !== before.ino;
    if (!changed) unlinkSync(file);
  } catch (error) {
    throw new Refusal('inputStays', fileError('remove', file, error).message);
  }
  if (changed)
    throw new Refusal('inputChanged', `${file} changed while it was read, so it is kept`);
}

/** Writes what `produce` gives under the tool's name for it. `file` goes once that is on the disk. */
export async function replaceFile(
  tool: Tool,
  file: string,
  settings: Settings,
  warn: Warn,
  produce: () => Promise<Result>,
): Promise<void> {
  const { force = false, keep } = settings;
  const name = outputName(tool, file, settings, warn);
  const entry = lstatSync(file);
  if (!force) checkRemovable(file, entry);
  const stats = statSync(file);
  const output = createOutput(name, stats, force);
  // Node's exit would wait for a pending read of a pipe, so there the signal must end the run.
  const status = stats.isFile() ? tool.interruptedStatus : undefined;
  const release = status === undefined ? undefined : exitOnInterrupt(file, status);
  try {
    await writeTo(name, () => output, produce);
  } finally {
    release?.();
  }
  if (!keep) removeUnchanged(file, entry);
}
