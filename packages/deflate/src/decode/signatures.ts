/** Tells formats apart by their first bytes. */
import { CodecError } from '@dopql/internal';
import { DEFLATE_METHOD, GZIP_MAGIC, MAX_WINDOW_BITS, WINDOW_FIELD_BIAS } from '../format.js';

export function isGzipMagic(first: number, second: number): boolean {
  return first === GZIP_MAGIC[0] && second === GZIP_MAGIC[1];
}

export function isZlibHeader(method: number, flags: number): boolean {
  const isKnown =
    (method & 15) === DEFLATE_METHOD && (method >> 4) + WINDOW_FIELD_BIAS <= MAX_WINDOW_BITS;
  return isKnown && (256 * method + flags) % 31 === 0;
}

/** `error`, with advice if the input has the `signature` of a format that `readerName` does not read. */
export function withFormatAdvice(
  error: CodecError,
  signature: number[],
  readerName: string,
): CodecError {
  const [first, second] = signature;
  const text = String.fromCharCode(...signature);
  const own = isGzipMagic(first, second) ? 'gzip' : isZlibHeader(first, second) && 'zlib';
  let advice;
  if (own) {
    if (readerName === own || readerName === 'auto') return error;
    advice = `${own} data: use ${own}.decode or auto.decode`;
  } else if (text === 'PK\x03\x04' || text === 'PK\x05\x06') {
    advice = 'a ZIP archive: use a ZIP library';
  } else if (text.startsWith('BZh')) advice = 'bzip2 data: use decode from @dopql/bzip2';
  else return error;
  const { code, message, offset, cause } = error;
  const details = cause ? { offset, cause } : { offset };
  return new CodecError(code, `${message}; the input looks like ${advice}`, details);
}
