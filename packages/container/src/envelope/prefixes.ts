/** Finds the quoting prefixes, such as `> `, that the lines of a message may carry. */
import type { View } from './view.js';

/** A prefix may touch the digits only if it ends in one of these. */
const QUOTING_MARK = /^[>#;%/+-]$/;
/** A line's first digits may equal the text before the magic by chance, but hardly three of them. */
const MOST_PREFIXES = 3;

/** Each character that is not white space, with the white space after it. */
const marksOf = (line: string): RegExpExecArray[] => [...line.matchAll(/(\S)\s?/g)];

/**
 * The prefixes that the line of the magic at `start` shares with the next line, longest first, as
 * the magic's line spells them. For `> - DIROPQLZ…` and then `> -C;` they are `> - ` and `> `.
 */
export function findPrefixes(view: View, start: number): string[] {
  const before = view.before(start).split(/[\r\n]/);
  // The first line alone may open an HTML element, or a block comment, which goes on with `*`.
  const lead = before[before.length - 1]
    .replace(/^(?:\s|<[a-z][^<>]*>)*/i, '')
    .replace(/^\/\*+/, '*');
  if (!lead) return [];

  const nextMarks = marksOf(`${view.lineAfter(start)} `);
  const prefixes: string[] = [];
  for (const [at, { 0: spaced, 1: mark, index }] of marksOf(lead).entries()) {
    if (mark !== nextMarks[at]?.[1]) break;
    // Any mark may be the next line's first digit by chance, but no writer puts a space after that.
    const endsToken = spaced !== mark && nextMarks[at][0] !== mark;
    if (endsToken || QUOTING_MARK.test(mark)) prefixes.unshift(lead.slice(0, index) + spaced);
  }
  return prefixes.slice(0, MOST_PREFIXES);
}
