/** Decodes UTF-8 chunk by chunk, also where there is no `TextDecoder`. */
import { concatBytes, decodeText } from '@dopql/internal';
import { NOTHING } from '../data.js';
import type { TextMaker } from '../stream.js';

/** A character that a chunk cuts in two waits for the next chunk. */
export function utf8Decoder(): TextMaker {
  let held: Uint8Array = NOTHING;
  let isAtStart = true;
  return (chunk, isLast) => {
    const bytes = held.length > 0 ? concatBytes([held, chunk]) : chunk;
    const end = isLast ? bytes.length : wholeLength(bytes);
    held = bytes.slice(end);
    if (end === 0) return '';
    // decodeText drops a leading U+FEFF, which is a byte-order mark only at the start of the text.
    const keepsMark = !isAtStart && bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    isAtStart = false;
    return (keepsMark ? '\ufeff' : '') + decodeText(bytes.subarray(0, end));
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
