import { detectEncoding, isPacked } from '@dopql/container';
import type { OpenedFile } from '../ui/opened-file.js';
import type { Source } from './convert.js';

/** How far into a file without the extension a `.dopqlz` is looked for. */
const HEAD_LENGTH = 65_536;

/** A file is a `.dopqlz`, a program, or else a message whose bytes are kept exactly. */
export function sourceOf({ name, bytes }: OpenedFile): Source {
  const text = (): string => new TextDecoder(detectEncoding(bytes)).decode(bytes);
  if (/\.dopql$/i.test(name)) return { kind: 'program', content: text() };
  if (/\.dopqlz$/i.test(name) || isPacked(bytes.subarray(0, HEAD_LENGTH))) {
    return { kind: 'packed', content: text() };
  }
  return { kind: 'message', content: bytes };
}
