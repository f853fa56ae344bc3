/** A file that appears whole or not at all, even after a power cut. */
import * as fs from 'node:fs';
import { basename, dirname } from 'node:path';
import { attempt, isForbidden } from '../errors.js';
import { removeAtExit } from './cleanup.js';
import { copyTimes, createFile, type Model } from './permissions.js';
import { writeAll } from './terminal.js';
import { inFolder, IS_WINDOWS, isReservedName } from './windows.js';

/** What a file system, or Windows for a folder, answers if it has no such thing as `fsync`. */
const CANNOT_SYNC = ['EINVAL', 'ENOTSUP', 'ENOSYS', 'EPERM', 'EBADF'];

/** Waits until what was written is on the disk. Some disks say only now that they are full. */
export function sync(descriptor: number): void {
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    if (isForbidden(error)) return;
    if (!CANNOT_SYNC.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

function syncFolder(folder: string): void {
  let descriptor = -1;
  // A drop box may be written but not opened.
  if (!attempt(() => (descriptor = fs.openSync(folder, 'r')))) return;
  try {
    sync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Refuses a name that is taken, even by a link that leads nowhere. */
export function checkVacant(path: string): void {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return;
  throw Object.assign(new Error('it exists; use -f to overwrite it'), { code: 'EEXIST' });
}

/** Windows does not rename over a read-only file. */
function makeReplaceable(path: string): void {
  attempt(() => fs.lstatSync(path).isFile() && fs.chmodSync(path, 0o666));
}

/** Written beside `path`, then moved there. A link at `path` is replaced, not followed. */
export class OutputFile {
  private readonly temporary: string;
  private descriptor: number | undefined;
  private removeTemporary: (() => void) | undefined;

  /** Refuses at once what would fail at the end, so that no long work is wasted. */
  constructor(
    private readonly path: string,
    private readonly overwrite: boolean,
    private readonly model?: Model,
  ) {
    if (isReservedName(basename(path))) throw new Error('Windows does not allow that name');
    if (!overwrite) checkVacant(path);
    fs.accessSync(dirname(path), fs.constants.W_OK);
    const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
    this.temporary = inFolder(dirname(path), `.dopql-${unique}.tmp`);
  }

  write(data: Uint8Array | string): void {
    writeAll(this.open(), data);
  }

  rewriteStart(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      at += fs.writeSync(this.open(), bytes, at, bytes.length - at, at);
    }
  }

  /** On return, the file and its name are on the disk. */
  commit(): void {
    const descriptor = this.open();
    if (this.model?.withTimes) copyTimes(descriptor, this.temporary, this.model.stats);
    sync(descriptor);
    const mode = IS_WINDOWS ? fs.fstatSync(descriptor).mode : undefined;
    this.descriptor = undefined;
    fs.closeSync(descriptor);
    // Unlike a rename, a link fails if another process has taken the name. FAT has no links.
    if (this.overwrite || !attempt(() => fs.linkSync(this.temporary, this.path))) {
      if (!this.overwrite) checkVacant(this.path);
      if (IS_WINDOWS) makeReplaceable(this.path);
      fs.renameSync(this.temporary, this.path);
    }
    this.close();
    // On Windows, Node removes a link by first making its file writable.
    if (mode !== undefined) attempt(() => fs.chmodSync(this.path, mode));
    syncFolder(dirname(this.path));
  }

  /** Removes what was written, unless it has been committed. */
  close(): void {
    const { descriptor, removeTemporary } = this;
    this.descriptor = this.removeTemporary = undefined;
    if (descriptor !== undefined) attempt(() => fs.closeSync(descriptor));
    removeTemporary?.();
  }

  private open(): number {
    this.removeTemporary ??= removeAtExit(this.temporary);
    return (this.descriptor ??= createFile(this.temporary, this.model));
  }
}
