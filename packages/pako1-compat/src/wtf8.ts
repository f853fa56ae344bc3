/**
 * WTF-8 is UTF-8 in which a lone surrogate has three bytes like its neighbours: U+D800 is ED A0 80.
 * pako 1 writes and reads it, so every JavaScript string survives a round trip.
 */
import { concatBytes, encodeUtf8 } from '@dopql/internal';
import { decodeUtf8 } from '@dopql/pako-core';

/** With the `u` flag, the halves of a pair do not match. */
const LONE_SURROGATE = /([\ud800-\udfff])/u;
const FIRST_BYTE = 0xed;

export function encodeWtf8(text: string): Uint8Array {
  const parts = text.split(LONE_SURROGATE).map((part, index) => {
    if (index % 2 === 0) return encodeUtf8(part);
    const unit = part.charCodeAt(0);
    return Uint8Array.of(FIRST_BYTE, 0x80 | ((unit >> 6) & 63), 0x80 | (unit & 63));
  });
  return parts.length === 1 ? parts[0] : concatBytes(parts);
}

export function decodeWtf8(bytes: Uint8Array): string {
  let text = '';
  let start = 0;
  for (let at = -1; (at = bytes.indexOf(FIRST_BYTE, at + 1)) >= 0;) {
    if ((bytes[at + 1] & 0xe0) !== 0xa0 || (bytes[at + 2] & 0xc0) !== 0x80) continue;
    const unit = 0xd000 | ((bytes[at + 1] & 63) << 6) | (bytes[at + 2] & 63);
    text += decodeUtf8(bytes.subarray(start, at)) + String.fromCharCode(unit);
    start = at + 3;
  }
  return text + decodeUtf8(bytes.subarray(start));
}
