/** Makes a file that, from its first moment, lets in nobody whom another file keeps out. */
import { fchmodSync, fchownSync, futimesSync, lutimesSync, openSync, type Stats } from 'node:fs';
import { attempt } from '../errors.js';

/** The file from which a new one takes its permissions. */
export interface Model {
  stats: Stats;
  /** Take its mode and owner as they are. Otherwise its mode is a ceiling, beside the umask. */
  exact: boolean;
  /** Take its times of access and modification too. */
  withTimes?: boolean;
}

const SAME_OWNER = -1;

/** Leaves the group and the others only what both have, which is safe whatever the group is. */
function forAnyGroup(mode: number): number {
  const shared = (mode >> 3) & mode & 0o7;
  return (mode & 0o700) | (shared << 3) | shared;
}

/** Creates `path`, which must not exist, and returns its descriptor. Set-id bits are not taken. */
export function createFile(path: string, model: Model | undefined): number {
  if (!model) return openSync(path, 'wx');
  const { stats, exact } = model;
  const mode = stats.mode & (exact ? 0o777 : 0o666);
  const descriptor = openSync(path, 'wx', forAnyGroup(mode));
  if (!exact && mode === forAnyGroup(mode)) return descriptor;

  const allowed = exact ? 0o777 : ~process.umask();
  const giveTo = (uid: number): boolean => attempt(() => fchownSync(descriptor, uid, stats.gid));
  const groupMatters = exact || (mode & allowed) !== (forAnyGroup(mode) & allowed);
  const hasGroup = groupMatters && ((exact && giveTo(stats.uid)) || giveTo(SAME_OWNER));
  attempt(() => fchmodSync(descriptor, (hasGroup ? mode : forAnyGroup(mode)) & allowed));
  return descriptor;
}

/** For a file that is written to its end, since a write would undo this. */
export function copyTimes(descriptor: number, path: string, { atimeMs, mtimeMs }: Stats): void {
  // As a number, a time before 1970 would mean "now" to Node.
  const times = [`${atimeMs / 1000}`, `${mtimeMs / 1000}`] as const;
  // Node's permission model allows this only by name.
  if (!attempt(() => futimesSync(descriptor, ...times))) attempt(() => lutimesSync(path, ...times));
}
