/** The formats that a word, or the ending of a file's name, stands for. Case does not matter. */
import { extname } from 'node:path';
import { FORMAT_NAMES, type FormatName } from '@dopql/catalog/names';

const ENDINGS = new Map<string, FormatName>([
  ['bz', 'bz2'],
  ['tbz', 'bz2'],
  ['tbz2', 'bz2'],
  ['tgz', 'gz'],
  ['zz', 'zlib'],
  ['taz', 'Z'],
]);

const SYNONYMS: Record<string, FormatName> = {
  bzip2: 'bz2',
  bzip: 'bz2',
  bz: 'bz2',
  gzip: 'gz',
  deflateraw: 'deflate',
  compress: 'Z',
  unixcompress: 'Z',
  pdfrunlength: 'pdf-rle',
};

/** Well-known formats that `compress` does not write. */
const FOREIGN = /^\.(7z|br|lz|lz4|lzma|txz|xz|zip|zst)$/i;

/** The format whose name, or usual short form, ends `file`. */
export function formatOfEnding(file = ''): FormatName | undefined {
  const ending = extname(file).slice(1).toLowerCase();
  return ENDINGS.get(ending) ?? FORMAT_NAMES.find((name) => name.toLowerCase() === ending);
}

/** The one of `names` that `word` spells, whatever its case and punctuation, or is a synonym of. */
export function matchName<Name extends string>(
  word: string,
  names: Name[],
  synonyms: Record<string, Name> = {},
): Name | undefined {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_. ]/g, '');
  const key = bare(word);
  return Object.hasOwn(synonyms, key) ? synonyms[key] : names.find((name) => bare(name) === key);
}

export function formatOfName(word: string): FormatName | undefined {
  return matchName(word, FORMAT_NAMES, SYNONYMS);
}

/** Whether the name `file` promises another format than `format`. */
export function contradicts(file: string, format: FormatName): boolean {
  return (formatOfEnding(file) ?? format) !== format || FOREIGN.test(extname(file));
}
