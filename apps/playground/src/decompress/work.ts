/** What Decompress keeps. */
import { FORMAT_NAMES, type FormatName } from '@dopql/catalog/names';
import { fieldsOf } from '../shell/kept.js';
import { readFile, type OpenedFile } from '../ui/opened-file.js';

export interface Work {
  file?: OpenedFile;
  /** Without it, the file's start or name tells the format. */
  format?: FormatName;
  /** The view in which the file was opened, if not this one. */
  from?: 'pipeline' | 'compare';
}

export function readWork(found: unknown): Work {
  const { file, format, from } = fieldsOf(found);
  return {
    file: readFile(file),
    format: FORMAT_NAMES.find((name) => name === format),
    from: from === 'pipeline' || from === 'compare' ? from : undefined,
  };
}
