/** Matches what a user typed, a word or an output file's name, with a format. Case does not matter. */
import { extname } from 'node:path';
import { formatOfEnding } from '@dopql/catalog/endings';
import { FORMAT_NAMES, type FormatName } from '@dopql/catalog/names';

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
