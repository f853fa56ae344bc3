/** `.dopqlz` to program. */
import type { CommandLimitOptions } from '@dopql/internal';
import { toText } from './encoding.js';
import { readMessage } from './read.js';

/** Returns the program in a message, given as text or as a file's bytes, without running it. */
export function unpack(text: string | Uint8Array, options: CommandLimitOptions = {}): string {
  return toText(readMessage(text, options).commands);
}
