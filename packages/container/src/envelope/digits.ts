/** Collects a message's Base85 digits from its lines, leaving out white space and a quoting prefix. */
import { allocateBytes } from '@dopql/internal';
import { DIGIT } from '../format.js';
import { mayStartEscape } from './html.js';
import { isSpace, type View } from './view.js';

/** Where a message starts, and what each of its later lines starts with. */
export interface Layout {
  view: View;
  /** The offset of the magic. */
  start: number;
  /** As the magic's line spells it. Empty for none. */
  prefix: string;
}

/** The magic and the digits after it, as far as they were asked for and as far as they go. */
export interface Digits {
  ascii: Uint8Array;
  /** The offsets of the last digit, and just after it. */
  last: number;
  end: number;
  /** The offset of a character that is not a digit, if that is why there are too few. */
  stray: number | undefined;
  /** Whether a line without the prefix is why there are too few. */
  lacksPrefix: boolean;
  /** Whether each line repeats the prefix exactly, its spaces included. */
  repeatsPrefix: boolean;
  /** Whether each line has no whitespace inside, and none but the last is shorter than the one before. */
  isEvenlyWrapped: boolean;
}

const IS_DIGIT = /* @__PURE__ */ Uint8Array.from({ length: 128 }, (_, unit) =>
  Number(new RegExp(DIGIT).test(String.fromCharCode(unit))),
);

/** The view reports progress by the number of reads, so a copy stands for only so many. */
const LONGEST_COPY = 64;

function isLineBreak(unit: number): boolean {
  return unit === 0x0a || unit === 0x0d;
}

/** Takes up to `count` digits. It stops at a stray character, and at a line that lacks the prefix. */
export function takeDigits({ view, start, prefix }: Layout, count: number): Digits {
  const ascii = allocateBytes(Math.min(count, view.text.length - start));
  const marks = prefix.replace(/\s/g, '');
  let taken = 0;
  let last = start;
  let end = start;
  let stray: number | undefined;
  let lacksPrefix = false;
  let repeatsPrefix = true;
  let isEvenlyWrapped = true;
  let takenBeforeLine = 0;
  let width = 0;
  for (let at = start, unit; taken < count && (unit = view.read(at)) >= 0;) {
    if (unit < 128 && IS_DIGIT[unit] === 1) {
      ascii[taken++] = unit;
      const more = copyPlainDigits(view, view.next, ascii, taken);
      taken += more;
      last = more > 0 ? view.next + more - 1 : at;
      end = at = view.next + more;
    } else if (prefix && isLineBreak(unit)) {
      if (taken - takenBeforeLine < width) isEvenlyWrapped = false;
      width = taken - takenBeforeLine;
      takenBeforeLine = taken;
      at = view.skipSpaces(at);
      const exactEnd = skipText(view, at, prefix, false);
      if (exactEnd < 0) repeatsPrefix = false;
      const prefixEnd = exactEnd >= 0 ? exactEnd : skipText(view, at, marks, true);
      lacksPrefix = prefixEnd < 0 && at < view.text.length;
      if (prefixEnd < 0) break;
      at = prefixEnd;
    } else if (isSpace(unit)) {
      at = view.next;
      if (IS_DIGIT[view.read(at)] === 1) isEvenlyWrapped = false;
    } else {
      stray = at;
      break;
    }
  }
  return {
    ascii: ascii.subarray(0, taken),
    last,
    end,
    stray,
    lacksPrefix,
    repeatsPrefix,
    isEvenlyWrapped,
  };
}

/** The fast path of `takeDigits`: copies digits that cannot start an escape, and returns how many. */
function copyPlainDigits(
  { text, isHtml }: View,
  offset: number,
  ascii: Uint8Array,
  taken: number,
): number {
  const most = Math.min(ascii.length - taken, text.length - offset, LONGEST_COPY);
  let count = 0;
  for (; count < most; count++) {
    const unit = text.charCodeAt(offset + count);
    if (unit >= 128 || IS_DIGIT[unit] === 0 || (isHtml && mayStartEscape(unit))) break;
    ascii[taken + count] = unit;
  }
  return count;
}

/** The offset after `expected`, or -1 if the text at `offset` is something else. */
function skipText(view: View, offset: number, expected: string, allowSpaces: boolean): number {
  let at = offset;
  for (let matched = 0; matched < expected.length; at = view.next) {
    const unit = view.read(at);
    if (unit === expected.charCodeAt(matched)) matched++;
    else if (!allowSpaces || isLineBreak(unit) || !isSpace(unit)) return -1;
  }
  return at;
}
