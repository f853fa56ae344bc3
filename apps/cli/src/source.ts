/** Reads a program, as source or packed, as people save it. */
import { isUtf8 } from 'node:buffer';
import { detectEncoding, isPacked } from '@dopql/container';
import { inputName, readWhole } from './io/input.js';
import { report } from './io/terminal.js';

/**
 * Tells a `.dopqlz` by its extension, or else by the magic. Warns if a source is all comment, as a
 * program typed in capitals is.
 */
export async function readProgram(
  file: string | undefined,
  given: string | undefined,
): Promise<{ name: string; text: string; packed: boolean }> {
  const name = given === undefined ? inputName(file) : '--text';
  const bytes = await readWhole(file, given);
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  const extension = /\.dopqlz?$/i.exec(file ?? '')?.[0].toLowerCase();
  const packed = extension ? extension === '.dopqlz' : isPacked(text);
  if (!extension && !packed && !isUtf8(bytes)) {
    (await import('./advice.js')).checkNotCompressed(name, bytes);
  }
  if (!packed && !/[dilopqr]/.test(text) && /\S/.test(text)) {
    report(`warning: ${name} has text but no command; commands are l r i d o p q`);
  }
  return { name, text, packed };
}

/** Gives the input to `read`. If it is no `.dopqlz`, the error names the command that takes it. */
export async function withPacked<Value>(
  file: string | undefined,
  given: string | undefined,
  read: (text: Uint8Array) => Value,
): Promise<Value> {
  const bytes = await readWhole(file, given);
  try {
    return read(bytes);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'NO_MAGIC') throw error;
    const { adviseOnData } = await import('./advice.js');
    throw new Error(adviseOnData(message, bytes, '"dopql encode" makes one'), { cause: error });
  }
}
