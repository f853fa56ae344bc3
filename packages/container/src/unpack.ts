/** `.dopqlz` to program. */
import { asciiToString, type BytesOrString, type CommandLimitOptions } from '@dopql/internal';
import { readMessage } from './read.js';

/** Returns the program in a message, given as text or as a file's bytes, without running it. */
export function unpack(text: BytesOrString, options: CommandLimitOptions = {}): string {
  return asciiToString(readMessage(text, options).commands);
}
