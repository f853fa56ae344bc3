/** Where the Debugger's programs come from: the repository's examples, files and links. */
import { detectEncoding, isPacked, unpack } from '@dopql/container';
import { TextError } from '../jobs/failure.js';
import type { OpenedFile } from '../ui/opened-file.js';

/** The source is parsed at each keystroke, which must stay quick. */
export const MAX_COMMANDS = 2 ** 20;

const files = import.meta.glob<string>('../../../../examples/*.dopql', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The source of each example, by name. */
export const EXAMPLES: Record<string, string> = Object.fromEntries(
  Object.entries(files).map(([path, source]) => [path.replace(/^.*\/|\.dopql$/g, ''), source]),
);

/** Breaks a program without white space into lines, after what it prints where it can. */
export function intoLines(commands: string): string {
  return commands.match(/[^o]{0,56}o{1,8}|.{1,64}/g)?.join('\n') ?? '';
}

export function unpacked(text: string): string {
  return intoLines(unpack(text, { maxCommands: MAX_COMMANDS }));
}

export function programOf({ bytes }: OpenedFile): string {
  if (bytes.length > 8 * MAX_COMMANDS) throw new Error('it is too long to debug');
  const text = new TextDecoder(detectEncoding(bytes)).decode(bytes);
  if (!isPacked(text)) return text;
  try {
    return unpacked(text);
  } catch (error) {
    throw new TextError(error, text);
  }
}
