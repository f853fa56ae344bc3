/** Puts a file's compressed or decompressed form in its place. */
import { lstatSync, statSync, unlinkSync, type BigIntStats, type Stats } from 'node:fs';
import { attempt, fileError } from '../errors.js';
import { identityOf } from '../io/identity.js';
import { OutputFile } from '../io/output-file.js';
import { writeTo, type Result } from '../io/output.js';
import { report } from '../io/terminal.js';
import { outputName, renamed } from './names.js';
import { Refusal, type Job, type Tool } from './tool.js';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'] as const;

/** Removing such a name would not remove the data, or would remove more than data. */
function checkRemovable(file: string, entry: BigIntStats): void {
  const fix = 'use -c to read it, or -f to replace it';
  if (entry.isSymbolicLink())
    throw new Refusal('symbolicLink', `${file} is a symbolic link; ${fix}`);
  if (!entry.isFile()) throw new Refusal('notRegular', `${file} is not a regular file; ${fix}`);
  if (entry.nlink > 1) throw new Refusal('hardLinked', `${file} has other hard links; ${fix}`);
}

/** Comparing names is not enough: a file system may ignore case, or give a file a short name too. */
function isNameOf(entry: BigIntStats, name: string): boolean {
  let identity;
  attempt(() => (identity = identityOf(lstatSync(name, { bigint: true }))));
  return identity === identityOf(entry);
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
function removeUnchanged(file: string, before: BigIntStats): void {
  let changed;
  try {
    const now = lstatSync(file, { bigint: true });
    const written = before.isFile() && (now.size !== before.size || now.mtimeNs !== before.mtimeNs);
    changed = written || identityOf(now) !== identityOf(before);
    if (!changed) unlinkSync(file);
  } catch (error) {
    throw new Refusal('inputStays', fileError('remove', file, error).message);
  }
  if (changed)
    throw new Refusal('inputChanged', `${file} changed while it was read, so it is kept`);
}

/** Writes what `produce` gives, and returns its name. `file` goes once that is on the disk. */
export async function replaceFile(
  tool: Tool,
  file: string,
  job: Job,
  produce: () => Promise<Result>,
): Promise<string> {
  const { settings } = job;
  const { force = false, keep } = settings;
  const entry = lstatSync(file, { bigint: true });
  const stats = statSync(file);
  tool.checkReplaceable?.(file, stats, settings);
  const usualName = outputName(tool, file, job);
  if (!force) checkRemovable(file, entry);
  const origin = tool.origin?.(file, settings) ?? {};
  const name = origin.name === undefined ? usualName : renamed(file, origin.name);
  if (origin.name !== undefined && isNameOf(entry, name)) {
    throw new Refusal('inaccessible', `${file} stores its own name; use -n`);
  }
  stats.mtimeMs = origin.mtimeMs ?? stats.mtimeMs;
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
  return name;
}
