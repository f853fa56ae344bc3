/** What each format puts around the DEFLATE data: nothing, zlib's (RFC 1950) or gzip's (RFC 1952). */
import {
  asBytes,
  checkInteger,
  checkString,
  CodecError,
  concatBytes,
  encodeUtf8,
} from '@dopql/internal';
import { adler32 } from '../checksums.js';
import {
  DEFLATE_METHOD,
  GZIP_MAGIC,
  HAS_COMMENT,
  HAS_DICTIONARY,
  HAS_EXTRA,
  HAS_NAME,
  NOTHING,
  WINDOW_FIELD_BIAS,
} from '../format.js';
import type { Exports } from '../generated/encode.js';
import type { AnyEncodeOptions } from './options.js';

/** The options that all formats share, once checked. `dictionary` is empty if there is none. */
interface Settings {
  level: number;
  windowBits: number;
  dictionary: Uint8Array;
}

/** How a format is written. */
export interface Writer {
  /** Checks the format's own options. */
  header(settings: Settings, options: AnyEncodeOptions): ArrayLike<number>;
  /** Continues the checksum, from its start if there is no `previous`. */
  checksum?(exports: Exports, previous: number | undefined, at: number, length: number): number;
  trailer(checksum: number, length: number): number[];
}

/** gzip's hints at the level. */
const SLOWEST = 2;
const FASTEST = 4;
/** Naming the real system would make the output depend on it. */
const UNKNOWN_SYSTEM = 255;
const MAX_EXTRA = 0xffff;

export const rawWriter: Writer = { header: () => [], trailer: () => [] };

export const zlibWriter: Writer = {
  header({ level, windowBits, dictionary }) {
    const method = ((windowBits - WINDOW_FIELD_BIAS) << 4) | DEFLATE_METHOD;
    const effort = level < 2 ? 0 : level < 6 ? 1 : level === 6 ? 2 : 3;
    const id = dictionary.length > 0 ? littleEndian(adler32(dictionary)).reverse() : [];
    const flags = (effort << 6) | (id.length > 0 ? HAS_DICTIONARY : 0);
    return [method, flags + 31 - ((256 * method + flags) % 31), ...id];
  },
  checksum: (exports, previous, at, length) => exports.adler32(previous ?? 1, at, length),
  trailer: (checksum) => littleEndian(checksum).reverse(),
};

export const gzipWriter: Writer = {
  header({ level }, { dictionary, extra, name, comment, mtime = 0, os = UNKNOWN_SYSTEM }) {
    if (dictionary !== undefined) throw refusal('dictionary', 'gzip does not support a dictionary');
    const flags =
      (extra === undefined ? 0 : HAS_EXTRA) |
      (name === undefined ? 0 : HAS_NAME) |
      (comment === undefined ? 0 : HAS_COMMENT);
    const fixed = [
      ...GZIP_MAGIC,
      DEFLATE_METHOD,
      flags,
      ...littleEndian(checkInteger(mtime, 'mtime', 0, 2 ** 32 - 1)),
      level >= 9 ? SLOWEST : level === 1 ? FASTEST : 0,
      checkInteger(os, 'os', 0, 255),
    ];
    if (flags === 0) return fixed;
    const fields = [extraField(extra), textField(name, 'name'), textField(comment, 'comment')];
    return concatBytes([Uint8Array.from(fixed), ...fields]);
  },
  checksum: (exports, previous, at, length) => exports.crc32(previous ?? 0, at, length),
  trailer: (checksum, length) => [...littleEndian(checksum), ...littleEndian(length)],
};

function extraField(extra: unknown): Uint8Array {
  if (extra === undefined) return NOTHING;
  const bytes = asBytes(extra, 'extra');
  if (bytes.length > MAX_EXTRA) {
    throw refusal('extra', `extra must be at most ${MAX_EXTRA} bytes, not ${bytes.length}`);
  }
  return concatBytes([Uint8Array.of(bytes.length, bytes.length >> 8), bytes]);
}

function textField(text: unknown, option: string): Uint8Array {
  if (text === undefined) return NOTHING;
  checkString(text, option);
  if (text.includes('\0')) throw refusal(option, `${option} must not contain a NUL character`);
  return encodeUtf8(`${text}\0`);
}

/** The low 32 bits of `value`. */
function littleEndian(value: number): number[] {
  return [value & 255, (value >> 8) & 255, (value >> 16) & 255, value >>> 24];
}

function refusal(option: string, message: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', message, { option });
}
