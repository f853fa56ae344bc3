/** The escapes that a message gets on its way through a web page. */

/** A line break in HTML, as the source of a regular expression. */
export const BREAK_TAG = '<br ?/?>';

const ENTITY = '&(?:amp|lt|gt|quot|grave|nbsp|#\\d{2,3}|#[xX][\\da-fA-F]{2});';
/** No escape has more characters. */
export const LONGEST_ESCAPE = 7;

const NAMED: Record<string, string> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&grave;': '`',
  '&nbsp;': ' ',
};

const ESCAPES = new RegExp(`${ENTITY}|${BREAK_TAG}`, 'g');
const ESCAPE_HERE = new RegExp(ESCAPES.source, 'y');

/** Whether `unit` is `&` or `<`. */
export function mayStartEscape(unit: number): boolean {
  return unit === 0x26 || unit === 0x3c;
}

export function hasEscape(text: string): boolean {
  return text.search(ESCAPES) >= 0;
}

/** The escape that starts at `offset`, if one does. */
export function escapeAt(text: string, offset: number): string | undefined {
  ESCAPE_HERE.lastIndex = offset;
  return ESCAPE_HERE.exec(text)?.[0];
}

/** The character that `escape` stands for. */
export function unescapeOne(escape: string): string {
  if (escape[0] === '<') return '\n';
  return NAMED[escape] ?? String.fromCharCode(Number(`0${escape.slice(2, -1)}`));
}

/** For short excerpts only: replacing holds every match in memory. */
export function unescapeAll(excerpt: string): string {
  return excerpt.replace(ESCAPES, unescapeOne);
}
