/**
 * Marks at the edges of lines, such as borders and HTML tags, are Base85 digits too, and a reading
 * may have taken them in place of a short last line. `| …l+ |` above `| W5 |` reads as `…l+||`.
 * But if ` |\n| ` only separates the lines, the message is `…l+W5`.
 */
import { DIGIT, lengthOf } from '../format.js';
import { digitsToString, takeDigits } from './digits.js';
import { unescapeAll } from './html.js';
import type { Contents } from './readings.js';
import { REACH } from './view.js';

const TAG = '</?[A-Za-z][^<>\\n]*>';
const PUNCTUATION = /[^0-9A-Za-z]/g;
const MARK = new RegExp(`${TAG}|${PUNCTUATION.source}`, 'g');
const FIRST_MARKS = new RegExp(`^(?:${MARK.source})*`);
/** The rest of a line, and everything up to the end of the next line that has more than marks. */
const THROUGH_NEXT_LINE = new RegExp(`^.*(?:${MARK.source})*.*`);
const BREAK = new RegExp(`\\s|${TAG}`);
const FIRST_DIGITS = new RegExp(`^${DIGIT}*`);
const MOST_SEPARATORS = 1000;

const match = (pattern: RegExp, text: string): string => pattern.exec(text)?.[0] ?? '';

/** For each possible separator, the `count` digits that are left if it is removed between all lines. */
export function* withoutMarks(contents: Contents, count: number): Generator<string> {
  const { layout, bytes, end, after } = contents;
  // Marks further back would have shifted too many digits for the reading to be valid.
  const head = takeDigits(layout, lengthOf(bytes.length) - REACH);
  if (end - head.end > REACH ** 2) return;
  const taken = simplify(layout.view.text.slice(head.end, end), layout.prefix);
  const text = taken + match(THROUGH_NEXT_LINE, simplify(after, layout.prefix));
  const headDigits = digitsToString(layout, head);
  const lacking = Math.max(count - headDigits.length - taken.replace(/\s/g, '').length, 0);
  const separators = new Set(separatorsIn(text, taken.length + lacking));
  for (const separator of [...separators].slice(0, MOST_SEPARATORS)) {
    let digits = headDigits;
    for (const line of text.split(separator)) {
      const missing = count - digits.length;
      // Marks may touch the end of a message, but the rest of a word may not.
      const fits = missing > 0 && match(FIRST_DIGITS, line).length >= missing;
      if (fits && !/[0-9A-Za-z]/.test(line.charAt(missing))) yield digits + line.slice(0, missing);
      digits += line.replace(/\s/g, '');
    }
  }
}

/** Undoes escapes, makes each run of white space one character, and removes each line's prefix. */
function simplify(text: string, prefix: string): string {
  const marks = prefix.match(/\S/g)?.map((mark) => mark.replace(/\W/, '\\$&')) ?? [];
  const squeezed = unescapeAll(text).replace(/\s+/g, (gap) => (/[\r\n]/.test(gap) ? '\n' : ' '));
  return squeezed.replace(new RegExp(`(?:\n${marks.join(' ?')} ?)+`, 'g'), '\n');
}

/** A separator starts with marks before `end`, and has white space or a tag. */
function* separatorsIn(text: string, end: number): Generator<string> {
  for (const { index: from } of [...text.slice(0, end).matchAll(PUNCTUATION)].reverse()) {
    const marks = match(FIRST_MARKS, text.slice(from));
    // It may go on over words that the reading did not take, or that a mark and a space set apart.
    const longest = from + marks.length >= end || /\S | \S/.test(marks) ? text.slice(from) : marks;
    // If lines end in `>`, then `<b>` may be the digit `b` in brackets.
    for (const mark of longest.matchAll(longest[0] === '>' ? PUNCTUATION : MARK)) {
      const separator = longest.slice(0, mark.index + mark[0].length);
      if (separator.trim() && BREAK.test(separator)) yield separator;
    }
  }
}
