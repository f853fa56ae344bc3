/** A text as it was given, and with what mail, comments and web pages did to it undone. */
import { errorAt } from './damage.js';
import { findQuotedMessage } from './magic.js';
import type { CodecError } from '@dopql/internal';

/** A text to look for a message in. */
export interface View {
  text: string;
  /** An error at `offset` of this view, which points into the text as it was given. */
  errorAt(offset: number, code: string, cause: string): CodecError;
}

/** How far before the magic the start of its line is looked for. */
const LONGEST_LEAD = 500;
/** A prefix may touch the digits only if it ends in one of these. */
const QUOTING_MARK = /[>#;%/+-]/;

const HTML_ESCAPE = /&(?:(amp|lt|gt|quot|grave|nbsp)|#(\d{2,3}|[xX][\da-fA-F]{2}));|<br ?\/?>/g;
const NAMED: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  grave: '`',
  nbsp: ' ',
};

/** The views to try in turn, each made only if the ones before it fail. */
export function* viewsOf(text: string): Generator<View[]> {
  yield withUnquoted({ text, errorAt: (...fault) => errorAt(text, ...fault) });
  const unescaped = text.replace(HTML_ESCAPE, unescape);
  if (unescaped.length === text.length) return;
  yield withUnquoted({
    text: unescaped,
    errorAt: (offset, ...fault) => errorAt(text, offsetWithEscapes(text, offset), ...fault),
  });
}

function unescape(_: string, name?: string, number?: string): string {
  if (name) return NAMED[name];
  return number ? String.fromCharCode(Number(`0${number}`)) : '\n';
}

function offsetWithEscapes(text: string, unescapedOffset: number): number {
  let offset = unescapedOffset;
  for (const escape of text.matchAll(HTML_ESCAPE)) {
    if (escape.index >= offset) break;
    offset += escape[0].length - 1;
  }
  return offset;
}

/**
 * The unquoted view goes first. Most quoting marks are digits, and read as such they can pass every
 * check: where the last line is `> x`, its `>` stands in for the `x`.
 */
function withUnquoted(view: View): View[] {
  const { text } = view;
  const start = findQuotedMessage(text);
  const marks = start > 0 ? quotingMarks(text, start) : '';
  if (!marks) return [view];
  const spaced = marks.replace(/[^]/g, (mark) => `[^\\S\\r\\n]*\\u${hex(mark)}`);
  // Blanks in place of the prefix keep every offset.
  const rest = text.slice(start).replace(new RegExp(`[\\r\\n]${spaced}`, 'g'), blanks);
  return [{ ...view, text: text.slice(0, start) + rest }, view];
}

function hex(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(4, '0');
}

function blanks({ length }: string): string {
  return ' '.repeat(length);
}

/** The prefix that the line of the magic at `start` shares with the next, less its white space. */
function quotingMarks(text: string, start: number): string {
  const before = text.slice(Math.max(start - LONGEST_LEAD, 0), start).split(/[\r\n]/);
  // The first line alone may open an HTML element, or a block comment, which goes on with `*`.
  const lead = before[before.length - 1]
    .replace(/^(?:\s|<[a-z][^<>]*>)*/i, '')
    .replace(/^\/\*+/, '*');
  if (!lead) return '';
  const lineBreak = /[\r\n]\s*/g;
  lineBreak.lastIndex = start;
  if (!lineBreak.test(text)) return '';
  const [next] = text
    .slice(lineBreak.lastIndex, lineBreak.lastIndex + LONGEST_LEAD)
    .split(/[\r\n]/);

  const nextMarks = marksOf(`${next} `);
  let shared = '';
  let prefix = '';
  for (const [at, [mark, gap]] of marksOf(lead).entries()) {
    if (mark !== nextMarks[at]?.[0]) break;
    shared += mark;
    // Any mark may be the next line's first digit by chance, but no writer puts a space after that.
    if ((gap && nextMarks[at][1]) || QUOTING_MARK.test(mark)) prefix = shared;
  }
  return prefix;
}

/** Each character that is no white space, with the white space after it. */
function marksOf(line: string): string[] {
  return line.match(/\S\s?/g) ?? [];
}
