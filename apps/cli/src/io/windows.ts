/** What Windows does differently with file names. On other systems, these functions change nothing. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, parse, sep } from 'node:path';
import { attempt } from '../errors.js';

export const IS_WINDOWS = process.platform === 'win32';

/** The prefix `\\?\` has a question mark that is no wildcard. */
const LONG_PATH_PREFIX = /^[\\/]{2}\?[\\/]/;
const WILDCARD = /[*?]/;
/** A device, a name with a forbidden character, or one whose last dot or space Windows drops. */
const RESERVED_NAME = /^(nul|con|prn|aux|com\d|lpt\d)$|[<>:"|?*]|[^ -\uffff]|[. ]$/i;

/** Windows has `NUL` in every folder, but Node would take it for an ordinary file. */
export function isNullDevice(path: string): boolean {
  return IS_WINDOWS && /^nul:?$/i.test(basename(path));
}

/** Whether Windows forbids `name` for a file. Node may create it, but other programs cannot open it. */
export function isReservedName(name: string): boolean {
  return IS_WINDOWS && RESERVED_NAME.test(name);
}

/** Unlike `join`, this keeps `link/..` as it is, and `C:`, which is that drive's current folder. */
export function inFolder(folder: string, name: string): string {
  const needsNoSeparator = IS_WINDOWS ? /^([a-z]:)?$|[\\/]$/i : /^$|\/$/;
  return needsNoSeparator.test(folder) ? folder + name : folder + sep + name;
}

/** The names in `folder` that match. As in a Unix shell, only a dot matches a leading dot. */
function namesMatching(pattern: string, folder: string): string[] {
  const source = pattern
    .replace(/[$()+.[\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const matcher = new RegExp(`^${pattern.startsWith('.') ? '' : '(?!\\.)'}${source}$`, 'isu');
  let names: string[] = [];
  attempt(() => (names = readdirSync(folder || '.')));
  return names.filter((name) => matcher.test(name)).sort();
}

/**
 * The inputs that an argument names. Windows shells leave `*` and `?` for the program to expand, and
 * no file's name can hold them. A pattern without a match stays, and is reported as a missing file.
 */
export function expandArgument(argument: string): string[] {
  if (isNullDevice(argument)) return ['\\\\.\\NUL'];
  if (!IS_WINDOWS || !WILDCARD.test(argument.replace(LONG_PATH_PREFIX, ''))) return [argument];
  const { root } = parse(argument);
  let paths = [root];
  for (const part of argument.slice(root.length).split(/[\\/]/)) {
    paths = paths.flatMap((folder) =>
      WILDCARD.test(part)
        ? namesMatching(part, folder).map((name) => inFolder(folder, name))
        : [inFolder(folder, part)].filter(existsSync),
    );
  }
  return paths.length > 0 ? paths : [argument];
}
