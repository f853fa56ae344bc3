/** Collects a message's Base85 digits from its lines, leaving out white space and a quoting prefix. */
import { allocateBytes, asciiToString, writeAscii } from '@dopql/internal';
import { isDigit, isSpace, type View } from './view.js';

/** Where a message starts, and what each of its later lines starts with. */
export interface Layout {
  view: View;
  /** The offset of the magic. */
  start: number;
  /** As the magic's line spells it. Empty for none. */
  prefix: string;
}

/** Where the magic and the digits after it lie, as far as they were asked for and as far as they go. */
export class Digits {
  count = 0;
  /** The offsets of the last digit, and just after it. */
  last = 0;
  end = 0;
  /** The offset of a character that is not a digit, if that is why there are too few. */
  stray?: number;
  /** Whether a line without the prefix is why there are too few. */
  lacksPrefix = false;
  /** Whether each line repeats the prefix exactly, its spaces included. */
  repeatsPrefix = true;
  /** Whether each line has no whitespace inside, and none but the last is shorter than the one before. */
  isEvenlyWrapped = true;
}

const isLineBreak = (unit: number): boolean => unit === 0x0a || unit === 0x0d;

/** The characters of `digits`. Only those of a wrapped or escaped message have to be copied. */
export function digitsToString(layout: Layout, { count, end }: Digits): string {
  if (end - layout.start === count) return layout.view.text.slice(layout.start, end);
  const ascii = allocateBytes(count);
  takeDigits(layout, count, ascii);
  return asciiToString(ascii);
}

/**
 * Scans up to `count` digits, and copies them to `ascii` if that is given. It stops at a stray
 * character, and at a line that lacks the prefix.
 */
export function takeDigits(layout: Layout, count: number, ascii?: Uint8Array): Digits {
  const { view, start, prefix } = layout;
  const marks = prefix.replace(/\s/g, '');
  const taken = Object.assign(new Digits(), { last: start, end: start });
  let takenBeforeLine = 0;
  let width = 0;
  for (let at = start, unit; taken.count < count && (unit = view.read(at)) >= 0;) {
    if (isDigit(unit)) {
      const more = view.countDigits(view.next, count - taken.count - 1);
      if (ascii) ascii[taken.count] = unit;
      if (ascii && more > 0) {
        writeAscii(view.text.slice(view.next, view.next + more), ascii.subarray(taken.count + 1));
      }
      taken.count += 1 + more;
      taken.last = more > 0 ? view.next + more - 1 : at;
      taken.end = at = view.next + more;
    } else if (prefix && isLineBreak(unit)) {
      if (taken.count - takenBeforeLine < width) taken.isEvenlyWrapped = false;
      width = taken.count - takenBeforeLine;
      takenBeforeLine = taken.count;
      at = view.skipSpaces(at);
      const exactEnd = skipText(view, at, prefix, false);
      if (exactEnd < 0) taken.repeatsPrefix = false;
      const prefixEnd = exactEnd >= 0 ? exactEnd : skipText(view, at, marks, true);
      taken.lacksPrefix = prefixEnd < 0 && at < view.text.length;
      if (prefixEnd < 0) break;
      at = prefixEnd;
    } else if (isSpace(unit)) {
      at = view.next;
      if (isDigit(view.read(at))) taken.isEvenlyWrapped = false;
    } else {
      taken.stray = at;
      break;
    }
  }
  return taken;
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
