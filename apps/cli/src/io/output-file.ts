/** A file that appears whole or not at all: written beside its place, then renamed. */
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from '../errors.js';
import { statInput } from './input.js';
import { clearStatus } from './progress.js';
import { writeAll } from './terminal.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export class OutputFile {
  /** What stands at the path already, behind any link. */
  private readonly existing: fs.Stats | undefined;
  private readonly target: string;
  private descriptor: number | undefined;
  private temporary: string | undefined;

  /** Refuses at once what would fail at the end, so that no long work is wasted. */
  constructor(
    private readonly path: string,
    private readonly force: boolean,
    inputFile: string | undefined,
  ) {
    const input = statInput(inputFile);
    const existing = this.guarded(() => fs.statSync(path, { throwIfNoEntry: false }));
    this.existing = existing;
    this.target = existing?.isFile() ? fs.realpathSync(path) : path;
    this.guarded(() => {
      if (existing?.isDirectory() || /[\\/]$/.test(path)) throw new Error('it is a folder');
      if (existing && !existing.isFile()) return;
      if (existing?.ino === input.ino && existing.dev === input.dev)
        throw new Error('it is the input');
      this.checkVacant();
      fs.accessSync(dirname(this.target), fs.constants.W_OK);
    });
  }

  write(data: Uint8Array | string): void {
    this.guarded(() => writeAll((this.descriptor ??= this.open()), data));
  }

  commit(): void {
    this.guarded(() => {
      fs.closeSync(this.descriptor ?? this.open());
      if (this.temporary === undefined) return;
      // Another process may have made the file while this one worked.
      this.checkVacant();
      fs.renameSync(this.temporary, this.target);
      this.temporary = undefined;
    });
  }

  /** Removes what was written, unless it has been committed. */
  close(): void {
    if (this.temporary !== undefined) fs.rmSync(this.temporary, { force: true });
  }

  private open(): number {
    // A device or a pipe cannot be replaced, and holds nothing that could be lost.
    if (this.existing && !this.existing.isFile()) return fs.openSync(this.path, 'w');
    // Only now: a handler would stop Ctrl-C from interrupting the synchronous work before this.
    for (const signal of SIGNALS) {
      process.once(signal, () => {
        this.close();
        clearStatus();
        process.kill(process.pid, signal);
      });
    }
    const temporary = join(dirname(this.target), `.dopql-${process.pid}-${Date.now()}.tmp`);
    const descriptor = fs.openSync(temporary, 'wx', this.existing?.mode);
    this.temporary = temporary;
    return descriptor;
  }

  private checkVacant(): void {
    if (this.force || !fs.lstatSync(this.target, { throwIfNoEntry: false })) return;
    throw new Error('it exists; use -f to overwrite it');
  }

  private guarded<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw fileError('write', this.path, error);
    }
  }
}
