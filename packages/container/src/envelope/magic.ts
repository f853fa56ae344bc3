/** Finds where a message starts. */
import type { BytesOrString } from '@dopql/internal';
import { DIGIT, MAGIC } from '../format.js';
import { toText } from './encoding.js';
import { BREAK_TAG } from './html.js';

/**
 * A header opens with four zero bytes unless it claims 4 GiB, which tells a message from a sentence
 * that merely names the magic.
 */
const OPENING = `${MAGIC}00000`;

/** What may stand between two letters of the magic, since a line can be wrapped anywhere. */
export interface Wrapping {
  isHtml: boolean;
  /** Whether a line may open with quoting marks. */
  isQuoted: boolean;
}

const ESCAPED_SPACE = '&(?:nbsp|#(?:0?(?:09|1[03]|32)|160|[xX](?:0[9aAdD]|20|[aA]0)));';

function pattern(letters: string, { isHtml, isQuoted }: Wrapping): RegExp {
  const lineBreak = isHtml ? `(?:[\\r\\n]|${BREAK_TAG})` : '[\\r\\n]';
  // Repeated groups have a bound, since each repeat takes room on the engine's stack.
  const spaces = isHtml ? `\\s*(?:(?:${BREAK_TAG}|${ESCAPED_SPACE})\\s*){0,20}` : '\\s*';
  // If an escape could be both a mark and a letter, backtracking would take hours on 1 kB of them.
  const number = `(?<=#)(?!(?:${[...letters].map(numbersOf).join('|')});)\\w{2,3}`;
  const marks = `[^0-9A-Za-z]*(?:(?:(?:gt|nbsp|${number});|br ?/?>)[^0-9A-Za-z]*){0,20}`;
  const gap = isQuoted ? `[^\\S\\r\\n]*(?:${lineBreak}${marks})?` : spaces;
  const orEscaped = (letter: string): string => `(?:${letter}|&#(?:${numbersOf(letter)});)`;
  return new RegExp([...letters].map(isHtml ? orEscaped : String).join(gap), 'g');
}

/** What stands between `&#` and `;` in the escapes of `letter`. */
function numbersOf(letter: string): string {
  const code = letter.charCodeAt(0);
  const hex = code.toString(16);
  return `0?${code}|[xX](?:${hex}|${hex.toUpperCase()})`;
}

const patterns = new Map<string, RegExp>();

function search(text: string, letters: string, wrapping: Wrapping, from: number): number {
  // A bare message needs no pattern, which is slow to compile.
  if (text.startsWith(letters, from)) return from;
  if (text.length - from < letters.length) return -1;
  const key = `${letters} ${wrapping.isHtml} ${wrapping.isQuoted}`;
  const found = patterns.get(key) ?? pattern(letters, wrapping);
  patterns.set(key, found);
  found.lastIndex = from;
  return found.exec(text)?.index ?? -1;
}

/** Where the next message starts, or -1. */
export function findMessage(text: string, wrapping: Wrapping, from = 0): number {
  return search(text, OPENING, wrapping, from);
}

/** Where the first message starts, or else any magic, or -1. */
export function findMagic(text: string, wrapping: Wrapping): number {
  const magic = search(text, MAGIC, wrapping, 0);
  return magic < 0 ? magic : Math.max(magic, findMessage(text, wrapping, magic));
}

/** Whether `text` holds a `.dopqlz` message, valid or damaged, rather than a program or prose. */
export function isPacked(text: BytesOrString): boolean {
  const decoded = toText(text);
  if (findMessage(decoded, { isHtml: true, isQuoted: true }) >= 0) return true;
  return new RegExp(`^\\s*${MAGIC}${DIGIT}`).test(decoded);
}
