/** Tells punctuation that touches a message's end from digits that do not belong there. */
import { isDigit } from './view.js';

/** What may open just before the magic: a code fence, a bracket or emphasis. */
const OPENER = /(?:```\w*\s+|[(<{`*_~|$])$/;
const BRACKETS: Record<string, string> = { '(': ')', '<': '>', '{': '}' };
/** These close something wherever it opened: an HTML element, and the two kinds of comment. */
const TERMINATOR = /^(?:<\/[A-Za-z]|\*\/|-->)/;

/** A mark that ends a sentence. Unlike a closing mark, it has no partner to vouch for it. */
export const SENTENCE_END = /^[!?]/;

/** Whether no digit follows a message, but for marks that end a sentence or close what opens `before` it. */
export function endsCleanly(before: string, after: string): boolean {
  while (after && isDigit(after.charCodeAt(0)) && !TERMINATOR.test(after)) {
    if (SENTENCE_END.test(after)) {
      after = after.slice(1);
      continue;
    }
    const opener = OPENER.exec(before)?.[0] ?? '';
    const closer = opener.length > 1 ? '```' : (BRACKETS[opener] ?? opener);
    if (!closer || !after.startsWith(closer)) return false;
    before = before.slice(0, -opener.length);
    after = after.slice(closer.length);
  }
  return true;
}
