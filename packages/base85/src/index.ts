/** Base85 with the RFC 1924 alphabet, in 4-byte groups. */
import { checkBytes, CodecError, truncated, wrongType } from '@dopql/internal';

export { CodecError };

const DIGITS =
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~';

/** Writes `bytes` as Base85 text. */
export function encode(bytes: Uint8Array): string {
  checkBytes(bytes);
  const text = new Uint8Array(Math.ceil(bytes.length * 1.25));
  for (let i = 0, at = 0; i < bytes.length; i += 4, at += 5) {
    let value =
      ((bytes[i] << 24) | (bytes[i + 1] << 16) | (bytes[i + 2] << 8) | bytes[i + 3]) >>> 0;
    for (let k = 4; k >= 0; k--, value = (value / 85) >>> 0)
      text[at + k] = DIGITS.charCodeAt(value % 85);
  }
  return new TextDecoder().decode(text);
}

/** Reads Base85 text, skipping whitespace. */
export function decode(text: string | Uint8Array): Uint8Array<ArrayBuffer> {
  if (typeof text !== 'string' && !(text instanceof Uint8Array))
    throw wrongType('the input', 'a string or a Uint8Array', text);
  const values = new Int8Array(128).fill(-1);
  for (let i = 0; i < 85; i++) values[DIGITS.charCodeAt(i)] = i;
  const bytes = new Uint8Array(text.length);
  let [length, value, count, start] = [0, 0, 0, 0];
  const flush = (byteCount: number): void => {
    if (value >= 2 ** 32)
      throw new CodecError('GROUP_OVERFLOW', `the group at offset ${start} is over 2^32 - 1`, {
        offset: start,
      });
    for (let k = 0; k < byteCount; k++) bytes[length++] = value >>> (24 - 8 * k);
    value = count = 0;
  };
  for (let offset = 0; offset < text.length; offset++) {
    const code = typeof text === 'string' ? text.charCodeAt(offset) : text[offset];
    if (code === 32 || (code >= 9 && code <= 13)) continue;
    if (code > 127 || values[code] < 0)
      throw new CodecError('INVALID_DIGIT', `not a Base85 digit at offset ${offset}`, { offset });
    if (count === 0) start = offset;
    value = value * 85 + values[code];
    if (++count === 5) flush(4);
  }
  if (count === 1) throw truncated('a group', start);
  for (let k = count; count > 0 && k < 5; k++) value = value * 85 + 84;
  flush(count - 1);
  return bytes.slice(0, length);
}
