/** What the ending of a file's name says of its format. Case does not matter. */
import { extname } from 'node:path';
import { FORMAT_NAMES, type FormatName } from '@dopql/catalog/names';

const ALIASES = new Map<string, FormatName>([
  ['bz', 'bz2'],
  ['tbz', 'bz2'],
  ['tbz2', 'bz2'],
  ['taz', 'Z'],
]);

/** Well-known formats that `compress` does not write. */
const FOREIGN = /^\.(7z|br|gz|lz|lz4|lzma|tgz|txz|xz|zip|zst)$/i;

/** The format whose name, or usual short form, ends `file`. */
export function formatOfEnding(file = ''): FormatName | undefined {
  const ending = extname(file).slice(1).toLowerCase();
  return ALIASES.get(ending) ?? FORMAT_NAMES.find((name) => name.toLowerCase() === ending);
}

/** Whether the name `file` promises another format than `format`. */
export function contradicts(file: string, format: FormatName): boolean {
  return (formatOfEnding(file) ?? format) !== format || FOREIGN.test(extname(file));
}
