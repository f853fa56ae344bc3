/** Reads a program, as source or packed, as people save it. */
import { isUtf8 } from 'node:buffer';
import { detectEncoding, isPacked } from '@dopql/container';
import { inputName, readWhole } from './io/input.js';
import { isTerminal, report } from './io/terminal.js';
import { placesOf } from './places.js';

/**
 * Tells a `.dopqlz` by its extension, or else by the magic. Warns if a source is all comment, as a
 * program typed in capitals is, and on a terminal if a comment seems to hold a command.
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
  if (!packed && isTerminal(2)) warnOfCommandInWord(name, text);
  return { name, text, packed };
}

/** How much of a word is quoted on each side of its command. */
const QUOTED_LETTERS = 12;

/** Warns of the first command that touches a letter or accent which is no command, as in "add". */
function warnOfCommandInWord(name: string, text: string): void {
  // As literals, these would load Unicode's tables at every start.
  const letter = String.raw`[\p{L}\p{M}]`;
  const touching = `(?![dilopqr])${letter}(?:(?<=([dilopqr]).)|(?=[dilopqr]))`;
  const match = new RegExp(touching, 'u').exec(text);
  if (!match) return;
  const offset = match[1] ? match.index - 1 : match.index + match[0].length;
  const before = text.slice(Math.max(offset - QUOTED_LETTERS, 0), offset);
  const after = text.slice(offset, offset + 1 + QUOTED_LETTERS);
  const [head] = new RegExp(`${letter}*$`, 'u').exec(before) ?? [''];
  const [tail] = new RegExp(`^${letter}*`, 'u').exec(after) ?? [''];
  const { lines, columns } = placesOf(text, [offset]);
  const place = `line ${lines[0]}, column ${columns[0]} of ${name}`;
  report(
    `warning: the ${text[offset]} in "${head}${tail}" at ${place} is a command; # does not start a comment, so write comments in capitals`,
  );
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
