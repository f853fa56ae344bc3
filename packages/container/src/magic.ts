/** Finds where a message starts. */
import type { BytesOrString } from '@dopql/internal';
import { toText } from './encoding.js';
import { DIGIT, MAGIC } from './format.js';

/**
 * A header opens with four zero bytes unless it claims 4 GiB, which tells a message from a sentence
 * that merely names the magic.
 */
const OPENING = `${MAGIC}00000`;

/** Line wrapping may fall anywhere, even inside the magic. */
const WRAPPING = '\\s*';
/** The same, where the next line may open with quoting marks, or with their HTML escapes. */
const QUOTED_WRAPPING = '[^\\S\\r\\n]*(?:[\\r\\n][^0-9A-Za-z]*(?:gt;[^0-9A-Za-z]*){0,9})?';

function pattern(characters: string, gap: string, from = 0): RegExp {
  return Object.assign(new RegExp([...characters].join(gap), 'g'), { lastIndex: from });
}

/** Where the next message starts, or -1. */
export function findMessage(text: string, from: number): number {
  return pattern(OPENING, WRAPPING, from).exec(text)?.index ?? -1;
}

/** Where the first message starts, quoted or not, or else where the magic does, or -1. */
export function findQuotedMessage(text: string): number {
  const start = text.search(pattern(OPENING, QUOTED_WRAPPING));
  return start >= 0 ? start : text.search(pattern(MAGIC, QUOTED_WRAPPING));
}

/** Where the magic of the first message starts and ends, or else any magic. */
export function findMagic(text: string): { start: number; end: number } | undefined {
  const magic = pattern(MAGIC, WRAPPING, Math.max(0, findMessage(text, 0)));
  const start = magic.exec(text)?.index;
  return start === undefined ? undefined : { start, end: magic.lastIndex };
}

/** Whether `text` holds a `.dopqlz` message, sound or damaged, rather than a program or prose. */
export function isPacked(text: BytesOrString): boolean {
  const decoded = toText(text);
  return (
    pattern(OPENING, QUOTED_WRAPPING).test(decoded) ||
    new RegExp(`^\\s*${MAGIC}${DIGIT}`).test(decoded)
  );
}
