/** The zlib header (RFC 1950). */
import { adler32 } from '@dopql/deflate';
import { Z_DEFLATED } from './constants.js';
import { toLittleEndian } from './data.js';

export const HAS_DICTIONARY = 32;
/** The first two bytes, as one number, are a multiple of this. */
const CHECK = 31;

export function isZlibCheckValid(method: number, flags: number): boolean {
  return (256 * method + flags) % CHECK === 0;
}

export function writeZlibHeader(
  windowBits: number,
  level: number,
  dictionary?: Uint8Array,
): number[] {
  const method = ((windowBits - 8) << 4) | Z_DEFLATED;
  const effort = level < 2 ? 0 : level < 6 ? 1 : level === 6 ? 2 : 3;
  const id = dictionary?.length ? toLittleEndian(adler32(dictionary), 4).reverse() : [];
  const flags = (effort << 6) | (id.length > 0 ? HAS_DICTIONARY : 0);
  return [method, flags + CHECK - ((256 * method + flags) % CHECK), ...id];
}
