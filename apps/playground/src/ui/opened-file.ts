/** A file that the visitor has opened. */
import { fieldsOf } from '../shell/kept.js';

export const MAX_FILE_MEBIBYTES = 64;

export interface OpenedFile {
  name: string;
  bytes: Uint8Array;
}

/** The file in kept work, if `found` is one. */
export function readFile(found: unknown): OpenedFile | undefined {
  const { name, bytes } = fieldsOf(found);
  return typeof name === 'string' && bytes instanceof Uint8Array ? { name, bytes } : undefined;
}
