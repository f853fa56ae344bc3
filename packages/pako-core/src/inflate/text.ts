/** Decodes UTF-8 chunk by chunk, also where there is no `TextDecoder`. */
import { concatBytes, decodeText } from '@dopql/internal';
import { NOTHING } from '../data.js';
import type { Dialect } from '../dialect.js';
import type { TextMaker } from '../stream.js';

/** Keeps a leading U+FEFF, which is a byte-order mark only at the start of the whole text. */
export function decodeUtf8(bytes: Uint8Array): string {
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return (hasMark ? '\ufeff' : '') + decodeText(bytes);
}

/** A character that a chunk cuts in two waits for the next chunk. */
export function utf8Decoder(dialect: Dialect): TextMaker {
  let held: Uint8Array = NOTHING;
  let isAtStart = true;
  return (chunk, isLast) => {
    const bytes = held.length > 0 ? concatBytes([held, chunk]) : chunk;
    const end = isLast ? bytes.length : wholeLength(bytes);
    held = bytes.slice(end);
    if (end === 0) return '';
    const text = dialect.decodeText(bytes.subarray(0, end));
    const hasMark = isAtStart && text[0] === '\ufeff';
    isAtStart = false;
    return hasMark && !dialect.keepsByteOrderMark ? text.slice(1) : text;
  };
}

/** The length of `bytes` without an unfinished last character. */
function wholeLength(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    // The leading ones of a first byte give its character's length. A later byte has only one.
    const leadingOnes = Math.clz32(~bytes[at] << 24);
    if (leadingOnes !== 1) return at + leadingOnes > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}
