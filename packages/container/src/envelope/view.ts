/** A text, read as it stands or as HTML. It is never copied, so every offset is the caller's own. */
import type { Report } from '@dopql/internal';
import { DIGIT } from '../format.js';
import { BREAK_TAG, escapeAt, ESCAPES, LONGEST_ESCAPE, unescapeAll, unescapeOne } from './html.js';

/** How many characters on either side of a message can affect how it is read. */
export const REACH = 500;
const READS_A_REPORT = 2 ** 20;
const NOT_DIGIT = /* @__PURE__ */ new RegExp(DIGIT.replace('[', '[^'));
const NOT_HTML_DIGIT = /* @__PURE__ */ new RegExp(`${NOT_DIGIT.source}|${ESCAPES.source}`);

export const isDigit = (unit: number): boolean => !NOT_DIGIT.test(String.fromCharCode(unit));

export function isSpace(unit: number): boolean {
  if (unit < 0x80) return unit === 0x20 || (unit >= 0x09 && unit <= 0x0d);
  return /\s/.test(String.fromCharCode(unit));
}

export class View {
  /** The offset just after the character that {@link read} last returned. */
  next = 0;
  private readsToReport = READS_A_REPORT;

  constructor(
    readonly text: string,
    readonly isHtml: boolean,
    private readonly report: Report,
  ) {}

  /** The UTF-16 unit at `offset`, or -1 at the end. */
  read(offset: number): number {
    if (offset >= this.text.length) return -1;
    if (--this.readsToReport <= 0) {
      this.readsToReport = READS_A_REPORT;
      this.report(0);
    }
    const escape = this.isHtml ? escapeAt(this.text, offset) : undefined;
    this.next = offset + (escape?.length ?? 1);
    return escape ? unescapeOne(escape).charCodeAt(0) : this.text.charCodeAt(offset);
  }

  /** Counts up to `wanted` digits from `offset` on that are not HTML escapes. It may count too few. */
  countDigits(offset: number, wanted: number): number {
    if (isSpace(this.text.charCodeAt(offset))) return 0;
    const most = Math.min(wanted, this.text.length - offset, READS_A_REPORT);
    const ahead = this.text.slice(offset, offset + most + LONGEST_ESCAPE);
    const found = ahead.search(this.isHtml ? NOT_HTML_DIGIT : NOT_DIGIT);
    const count = found < 0 ? most : Math.min(found, most);
    this.readsToReport -= count;
    return count;
  }

  /** The offset of the first character from `offset` on that is not white space. */
  skipSpaces(offset: number): number {
    let at = offset;
    while (isSpace(this.read(at))) at = this.next;
    return at;
  }

  /** The characters just before `offset`. */
  before(offset: number): string {
    return this.excerpt(Math.max(offset - REACH * LONGEST_ESCAPE, 0), offset).slice(-REACH);
  }

  /** The characters from `offset` on. */
  after(offset: number): string {
    return this.excerpt(offset, offset + REACH * LONGEST_ESCAPE).slice(0, REACH);
  }

  /** The start of the first line after `offset` that is not blank, without its indentation. */
  lineAfter(offset: number): string {
    const lineBreak = new RegExp(this.isHtml ? `[\\r\\n]|${BREAK_TAG}` : '[\\r\\n]', 'g');
    lineBreak.lastIndex = offset;
    const start = lineBreak.exec(this.text)?.index ?? this.text.length;
    return this.after(this.skipSpaces(start)).split(/[\r\n]/)[0];
  }

  private excerpt(start: number, end: number): string {
    return this.isHtml ? unescapeAll(this.text.slice(start, end)) : this.text.slice(start, end);
  }
}
