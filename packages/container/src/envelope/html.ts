/** The escapes that a message gets on its way through a web page. */

/** A line break in HTML, as the source of a regular expression. */
export const BREAK_TAG = '<br ?/?>';

const NAMED = { amp: '&', lt: '<', gt: '>', quot: '"', grave: '`', nbsp: ' ' };
const ENTITY = '&(?:amp|lt|gt|quot|grave|nbsp|#\\d{2,3}|#[xX][\\da-fA-F]{2});';
/** No escape has more characters. */
export const LONGEST_ESCAPE = 7;
export const ESCAPES = new RegExp(`${ENTITY}|${BREAK_TAG}`, 'g');
const ESCAPE_HERE = new RegExp(ESCAPES.source, 'y');

export const hasEscape = (text: string): boolean => text.search(ESCAPES) >= 0;

/** The escape that starts at `offset`, if one does. */
export function escapeAt(text: string, offset: number): string | undefined {
  if (text[offset] !== '&' && text[offset] !== '<') return undefined;
  ESCAPE_HERE.lastIndex = offset;
  return ESCAPE_HERE.exec(text)?.[0];
}

/** The character that `escape` stands for. */
export function unescapeOne(escape: string): string {
  if (escape[0] === '<') return '\n';
  if (escape[1] === '#') return String.fromCharCode(Number(`0${escape.slice(2, -1)}`));
  return NAMED[escape.slice(1, -1) as keyof typeof NAMED];
}

/** For short excerpts only: replacing holds every match in memory. */
export function unescapeAll(excerpt: string): string {
  return excerpt.replace(ESCAPES, unescapeOne);
}
