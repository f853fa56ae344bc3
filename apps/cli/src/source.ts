/** Reads a program, as source or packed, as people save it. */
import { detectEncoding, isPacked } from '@dopql/container';
import { inputName, readWhole } from './io/input.js';
import { report } from './io/terminal.js';

/**
 * Tells a `.dopqlz` by its extension, or else by the magic. Warns if a source is all comment, as a
 * program typed in capitals is.
 */
export async function readProgram(
  file: string | undefined,
): Promise<{ text: string; packed: boolean }> {
  const bytes = await readWhole(file);
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  const extension = /\.dopqlz?$/i.exec(file ?? '')?.[0].toLowerCase();
  const packed = extension ? extension === '.dopqlz' : isPacked(text);
  if (!packed && !/[dilopqr]/.test(text) && /\S/.test(text)) {
    report(`warning: ${inputName(file)} has text but no command; commands are l r i d o p q`);
  }
  return { text, packed };
}
