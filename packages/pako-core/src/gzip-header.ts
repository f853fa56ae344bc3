/**
 * The gzip header (RFC 1952) as pako shows it. That is more than `@dopql/deflate` offers: every
 * flag and fixed field, and text with one character for each byte.
 */
import { crc32 } from '@dopql/deflate';
import { Z_DEFLATED } from './constants.js';
import { binaryString, fromLittleEndian, toLittleEndian, type Loose } from './data.js';
import { dataError, invalidOption } from './failure.js';

/** The fields to write in a gzip header. */
export interface Header {
  /** Whether the data is probably text. */
  text?: boolean;
  /** When the original was last changed, in seconds since 1970. */
  time?: number;
  /** The code of the operating system. */
  os?: number;
  /** The bytes of the extra field, at most 65,535. */
  extra?: ArrayLike<number>;
  /** The file's name. The low byte of each character is written. */
  name?: string;
  /** A comment, written in the same way. */
  comment?: string;
  /** Whether to add a checksum of the header. */
  hcrc?: boolean;
}

/** The fields that were read from a gzip header. They are valid once `done` is true. */
export interface ParsedHeader {
  /** 0 or 1. */
  text: Loose;
  time: number;
  xflags: number;
  os: number;
  /** A `Uint8Array`, or `null`. */
  extra: Uint8Array | null;
  extra_len: number;
  /** A string, or `null`. */
  name: Loose;
  /** A string, or `null`. */
  comment: Loose;
  /** 0 or 1. */
  hcrc: Loose;
  done: boolean;
}

export const GZIP_START = [0x1f, 0x8b, 8];
/** The header's hints at the level. */
const SLOWEST = 2;
const FASTEST = 4;
const IS_TEXT = 1;
const HAS_CRC = 2;
const HAS_EXTRA = 4;
const HAS_NAME = 8;
const HAS_COMMENT = 16;
const RESERVED = 0xe0;
/** Longer text is cut, so that memory stays bounded. */
const MAX_TEXT = 2 ** 16;

export function writeGzipHeader(header: Header, level: number): number[] {
  const { text, time = 0, os = 0, extra, name, comment, hcrc } = header;
  if (extra && extra.length > 0xffff) throw invalidOption('header.extra is over 65,535 bytes');
  const flags =
    (text ? IS_TEXT : 0) |
    (hcrc ? HAS_CRC : 0) |
    (extra ? HAS_EXTRA : 0) |
    (name ? HAS_NAME : 0) |
    (comment ? HAS_COMMENT : 0);
  const bytes = [
    ...GZIP_START,
    flags,
    ...toLittleEndian(time, 4),
    level === 9 ? SLOWEST : level < 2 ? FASTEST : 0,
    os,
    ...(extra ? [...toLittleEndian(extra.length, 2), ...Array.from(extra)] : []),
    ...terminated(name),
    ...terminated(comment),
  ];
  return hcrc ? [...bytes, ...toLittleEndian(crc32(Uint8Array.from(bytes)), 2)] : bytes;
}

function terminated(text: string | undefined): number[] {
  if (!text) return [];
  const bytes = `${text}\0`.split('').map((character) => character.charCodeAt(0) & 255);
  // A zero ends the field, and whatever followed it would be read as compressed data.
  return bytes.slice(0, bytes.indexOf(0) + 1);
}

export function emptyHeader(): ParsedHeader {
  const fixed = { text: 0, time: 0, xflags: 0, os: 0 };
  return { ...fixed, extra: null, extra_len: 0, name: '', comment: '', hcrc: 0, done: false };
}

/** A generator that yields whenever it waits for input. */
export type Waiting<Result> = Generator<undefined, Result>;

/** Reads the rest of a header whose two magic bytes have been read. `take` gives a copy of the next bytes. */
export function* readGzipHeader(
  take: (count: number) => Waiting<Uint8Array>,
): Waiting<ParsedHeader> {
  const [method, flags] = yield* take(2);
  if (method !== Z_DEFLATED) throw dataError('unknown compression method');
  if (flags & RESERVED) throw dataError('unknown header flags set');

  let sum = flags & HAS_CRC && crc32(Uint8Array.of(...GZIP_START, flags));
  function* read(count: number): Waiting<Uint8Array> {
    const bytes = yield* take(count);
    if (flags & HAS_CRC) sum = crc32(bytes, sum);
    return bytes;
  }
  function* readText(): Waiting<string> {
    const bytes = [];
    for (let byte; (byte = (yield* read(1))[0]);) if (bytes.length < MAX_TEXT) bytes.push(byte);
    return binaryString(Uint8Array.from(bytes));
  }

  const time = fromLittleEndian(yield* read(4));
  const [xflags, os] = yield* read(2);
  const extra = flags & HAS_EXTRA ? yield* read(fromLittleEndian(yield* read(2))) : null;
  const name = flags & HAS_NAME ? yield* readText() : null;
  const comment = flags & HAS_COMMENT ? yield* readText() : null;
  const hcrc = flags & HAS_CRC ? 1 : 0;
  if (hcrc && fromLittleEndian(yield* take(2)) !== (sum & 0xffff)) {
    throw dataError('header crc mismatch');
  }
  const extra_len = extra?.length ?? 0;
  const text = flags & IS_TEXT;
  return { text, time, xflags, os, extra, extra_len, name, comment, hcrc, done: true };
}
