/** What each format puts around the DEFLATE data: nothing, zlib's (RFC 1950) or gzip's (RFC 1952). */
import { checkInteger, checkString, CodecError, concatBytes, encodeUtf8 } from '@dopql/internal';
import { adler32 } from '../checksums.js';
import {
  DEFLATE_METHOD,
  GZIP_MAGIC,
  HAS_DICTIONARY,
  HAS_NAME,
  MAX_WINDOW_FIELD,
} from '../format.js';
import type { Exports } from '../generated/encode.js';
import type { AnyEncodeOptions } from './options.js';

/** How a format is written. */
export interface Writer {
  /** Checks the format's own options. `dictionary` is empty if there is none. */
  header(level: number, dictionary: Uint8Array, options: AnyEncodeOptions): ArrayLike<number>;
  /** Continues the checksum, from its start if there is no `previous`. */
  checksum?(exports: Exports, previous: number | undefined, at: number, length: number): number;
  trailer(checksum: number, length: number): number[];
}

/** gzip's hints at the level. */
const SLOWEST = 2;
const FASTEST = 4;
/** Naming the real system would make the output depend on it. */
const UNKNOWN_SYSTEM = 255;

export const rawWriter: Writer = { header: () => [], trailer: () => [] };

export const zlibWriter: Writer = {
  header(level, dictionary) {
    const method = (MAX_WINDOW_FIELD << 4) | DEFLATE_METHOD;
    const effort = level < 2 ? 0 : level < 6 ? 1 : level === 6 ? 2 : 3;
    const id = dictionary.length > 0 ? littleEndian(adler32(dictionary)).reverse() : [];
    const flags = (effort << 6) | (id.length > 0 ? HAS_DICTIONARY : 0);
    return [method, flags + 31 - ((256 * method + flags) % 31), ...id];
  },
  checksum: (exports, previous, at, length) => exports.adler32(previous ?? 1, at, length),
  trailer: (checksum) => littleEndian(checksum).reverse(),
};

export const gzipWriter: Writer = {
  header(level, _dictionary, { dictionary, name, mtime = 0 }) {
    if (dictionary !== undefined) throw refusal('dictionary', 'gzip has no place for a dictionary');
    const fixed = [
      ...GZIP_MAGIC,
      DEFLATE_METHOD,
      name === undefined ? 0 : HAS_NAME,
      ...littleEndian(checkInteger(mtime, 'mtime', 0, 2 ** 32 - 1)),
      level >= 9 ? SLOWEST : level === 1 ? FASTEST : 0,
      UNKNOWN_SYSTEM,
    ];
    if (name === undefined) return fixed;
    checkString(name, 'name');
    if (name.includes('\0')) throw refusal('name', 'name must not hold a NUL character');
    return concatBytes([Uint8Array.from(fixed), encodeUtf8(`${name}\0`)]);
  },
  checksum: (exports, previous, at, length) => exports.crc32(previous ?? 0, at, length),
  trailer: (checksum, length) => [...littleEndian(checksum), ...littleEndian(length)],
};

/** The low 32 bits of `value`. */
function littleEndian(value: number): number[] {
  return [value & 255, (value >> 8) & 255, (value >> 16) & 255, value >>> 24];
}

function refusal(option: string, message: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', message, { option });
}
