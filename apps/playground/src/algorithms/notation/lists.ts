/** The one parser of lists: `3 3 4`, `3, 3, 4`, `{3, 3, 4}`, `[A; B]` or `('a', 'b')`. */

/** The source of a pattern for one typed symbol: a byte as `‹0a›`, or a character. */
export const SYMBOL = '‹[0-9a-fA-F]{2}›|[^]';

const BRACKETED = /^\s*(?:\{([^]*)\}|\[([^]*)\]|\(([^]*)\))\s*$/;
const QUOTED = /^['"‘“](.+)['"’”]$/u;
const ONE_SYMBOL = new RegExp(`^(?:${SYMBOL})$`, 'u');

export const isNumber = (item: string): boolean => /^\d+$/.test(item);
export const isSymbol = (item: string): boolean => ONE_SYMBOL.test(item);

/** What is within the brackets around a list, if it has any. */
export function unwrap(text: string): string {
  const [, braces, square, round] = BRACKETED.exec(text) ?? [];
  return braces ?? square ?? round ?? text;
}

export function splitList(text: string): string[] {
  return unwrap(text)
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map((item) => (item === 'space' ? '␣' : item.replace(QUOTED, '$1')));
}

/** Whether a text could also be a list: of numbers, or of single symbols. */
export function mayBeList(text: string): boolean {
  const items = splitList(text);
  const least = unwrap(text) === text ? 2 : 1;
  return items.length >= least && (items.every(isNumber) || items.every(isSymbol));
}

/** Whether a list is the likelier reading. `a b c` and `1,000` may be lists, but are likelier text. */
export function looksLikeList(text: string): boolean {
  const items = splitList(text);
  if (items.length < 2 || !mayBeList(text) || /,0\d/.test(text)) return false;
  if (items.every(isNumber)) return items.every((item) => Number(item) <= 0xff);
  return unwrap(text) !== text || text.split(/[,;]/).every((part) => /^\s*\S+\s*$/.test(part));
}
