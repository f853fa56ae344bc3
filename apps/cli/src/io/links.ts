/** Finds where an output's name really leads: to a place in a folder, or to an open descriptor. */
import { isUtf8 } from 'node:buffer';
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute } from 'node:path';
import { attempt } from '../errors.js';
import { inFolder } from './windows.js';

const MAX_LINKS = 40;
const DESCRIPTOR_FOLDER = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd$/;

/** The end of a chain of links. Nothing need exist there. */
export interface Target {
  path: string;
  /** Set if `path` stands for a descriptor, as `/dev/fd/3` does: its number, if it is ours. */
  descriptor?: number | 'foreign';
}

function descriptorAt(path: string): Target['descriptor'] {
  if (!/^\d{1,9}$/.test(basename(path))) return undefined;
  const match = DESCRIPTOR_FOLDER.exec(fs.realpathSync.native(dirname(path)));
  if (!match) return undefined;
  const isOurs = match[1] === undefined || match[1] === fs.readlinkSync('/proc/self');
  return isOurs ? Number(basename(path)) : 'foreign';
}

/** Goes a link at a time, since `realpath` would pass through a descriptor to the file behind it. */
export function followLinks(start: string): Target {
  let path = start;
  for (let count = 0; count <= MAX_LINKS; count++) {
    const descriptor = descriptorAt(path);
    const stats = fs.lstatSync(path, { throwIfNoEntry: false });
    if (descriptor !== undefined || !stats?.isSymbolicLink()) return { path, descriptor };
    const link = fs.readlinkSync(path, 'buffer');
    if (!isUtf8(link)) throw new Error('it leads to a name that is not UTF-8');
    path = isAbsolute(`${link}`) ? `${link}` : inFolder(dirname(path), `${link}`);
  }
  throw new Error('too many symbolic links encountered');
}

/**
 * Whether Node opened `descriptor` for itself, so that it would swallow what is written. Node holds
 * both ends of its pipes, and Linux shows an end's direction in the mode of its link.
 */
export function belongsToNode(descriptor: number): boolean {
  const folder = '/proc/self/fd';
  if (descriptor <= 2 || !fs.existsSync(`${folder}/${descriptor}`)) return false;
  const kind = fs.readlinkSync(`${folder}/${descriptor}`);
  if (!kind.startsWith('pipe:')) return kind.startsWith('anon_inode:');
  return fs.readdirSync(folder).some((name) => {
    let other = '';
    attempt(() => (other = fs.readlinkSync(`${folder}/${name}`)));
    return other === kind && !(fs.lstatSync(`${folder}/${name}`).mode & fs.constants.S_IWUSR);
  });
}
