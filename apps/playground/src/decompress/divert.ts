import { handOver } from '../shell/kept.js';
import type { OpenedFile } from '../ui/opened-file.js';
import type { Work } from './work.js';

/** Opens a compressed file in Decompress, and gives any other file to `open`. */
export function unlessCompressed(
  from: Work['from'],
  open: (file: OpenedFile) => void,
): (file: OpenedFile) => Promise<void> {
  return async (file) => {
    // The catalog brings every codec, which a view should not load until it has a file.
    const { isCompressed } = await import('./detect.js');
    if (await isCompressed(file)) handOver('decompress', { file, from } satisfies Work);
    else open(file);
  };
}
