/** The formats that the ending of a file's name stands for. Case does not matter. */
import { FORMAT_NAMES, type FormatName } from './names.js';

/** Each usual short form, with its format and the ending that it hides. */
const SHORT_FORMS = new Map<string, [format: FormatName, hidden: string]>([
  ['bz', ['bz2', '']],
  ['tbz', ['bz2', '.tar']],
  ['tbz2', ['bz2', '.tar']],
  ['tgz', ['gz', '.tar']],
  ['zz', ['zlib', '']],
  ['taz', ['Z', '.tar']],
]);

/** A dot that starts a name, as in `.gz`, starts no ending. */
const endingOf = (file: string): string => /[^/\\]\.([^./\\]+)$/.exec(file)?.[1] ?? '';

/** The format whose name, or usual short form, ends `file`. */
export function formatOfEnding(file = ''): FormatName | undefined {
  const ending = endingOf(file).toLowerCase();
  return SHORT_FORMS.get(ending)?.[0] ?? FORMAT_NAMES.find((name) => name.toLowerCase() === ending);
}

/** A name for the data in `file`: `a.txt` for `a.txt.gz`, `a.tar` for `a.tgz`, `a.wav` for `a.flac`, and else `a.out`. */
export function decompressedName(file: string): string {
  if (!formatOfEnding(file)) return `${file}.out`;
  if (formatOfEnding(file) === 'flac')
    return file.replace(/(\.wav)?\.flac$/i, (_, wav = '.wav') => wav);
  const ending = endingOf(file);
  return file.slice(0, -ending.length - 1) + (SHORT_FORMS.get(ending.toLowerCase())?.[1] ?? '');
}
