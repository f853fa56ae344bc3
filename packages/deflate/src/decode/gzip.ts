/** Reads the members of a gzip file (RFC 1952). */
import { readCallback } from '@dopql/internal';
import { DEFLATE_METHOD, GZIP_MAGIC, HAS_COMMENT, HAS_EXTRA, HAS_NAME } from '../format.js';
import type { Inflater, Reading } from './inflater.js';
import type { AnyOptions, GzipHeader } from './options.js';
import { checksSums, type Reader } from './wrappers.js';

const FIXED_HEADER = 10;
const HAS_HEADER_CRC = 2;
const RESERVED_FLAGS = 0xe0;
/** The format sets no limit, but memory must stay constant. */
const MAX_NAME = 4096;
const MAX_COMMENT = 65_536;
const HEADER = 'a gzip header';
const TRAILER = 'a gzip trailer';

export const gzipReader: Reader = {
  name: 'gzip',
  read: (inflater, options) =>
    readMember(inflater, readCallback(options.onHeader, 'onHeader'), checksSums(options)),
  continues: startsMember,
  statedLength: (input) => input.subarray(-4).reduceRight((sum, byte) => 256 * sum + byte, 0),
};

/** Whether the input goes on with the magic, or with as much of it as there is. */
function* startsMember(inflater: Inflater): Reading<boolean> {
  for (let i = 0; i < GZIP_MAGIC.length && (yield* inflater.has(i + 1)); i++) {
    if (inflater.byteAt(inflater.address + i) !== GZIP_MAGIC[i]) return false;
  }
  return true;
}

function* readMember(
  inflater: Inflater,
  onHeader: AnyOptions['onHeader'],
  checks: boolean,
): Reading {
  const { offset } = inflater;
  if (!(yield* startsMember(inflater))) throw inflater.error('INVALID_DATA', 'no gzip header');
  const header = yield* inflater.take(FIXED_HEADER, HEADER);
  const flags = inflater.byteAt(header + 3);
  if (inflater.byteAt(header + 2) !== DEFLATE_METHOD || flags & RESERVED_FLAGS) {
    throw inflater.error('INVALID_DATA', 'an unknown gzip method or flag', FIXED_HEADER - 2);
  }
  const mtime = inflater.int32At(header + 4) >>> 0;
  const os = inflater.byteAt(header + 9);
  const fields = flags ? yield* readFields(inflater, header, flags, checks) : {};
  onHeader?.({
    name: fields.name,
    mtime,
    comment: fields.comment,
    extra: fields.extra,
    os,
    offset,
  });

  let crc = 0;
  let size = 0;
  yield* inflater.inflate(undefined, (address, length) => {
    if (checks) crc = inflater.instance.exports.crc32(crc, address, length);
    size = (size + length) | 0;
  });
  if (inflater.int32At(yield* inflater.take(4, TRAILER)) !== (crc | 0) && checks) {
    throw inflater.mismatch('a CRC-32 that does not match the data', 4);
  }
  if (inflater.int32At(yield* inflater.take(4, TRAILER)) !== size && checks) {
    throw inflater.mismatch('a length that does not match the data', 4);
  }
}

/** Reads the optional fields that follow the fixed ones at `header`. */
function* readFields(
  inflater: Inflater,
  header: number,
  flags: number,
  checks: boolean,
): Reading<Partial<GzipHeader>> {
  let crc = inflater.instance.exports.crc32(0, header, FIXED_HEADER);
  function* readByte(): Reading<number> {
    const address = yield* inflater.take(1, HEADER);
    crc = inflater.instance.exports.crc32(crc, address, 1);
    return inflater.byteAt(address);
  }
  function* readShort(): Reading<number> {
    return (yield* readByte()) + 256 * (yield* readByte());
  }
  function* readText(maxLength: number): Reading<string> {
    let text = '';
    for (let byte; (byte = yield* readByte());) {
      if (text.length < maxLength) text += String.fromCharCode(byte);
    }
    return decodeText(text);
  }

  const extra = flags & HAS_EXTRA ? new Uint8Array(yield* readShort()) : undefined;
  for (let i = 0; extra && i < extra.length; i++) extra[i] = yield* readByte();
  const name = flags & HAS_NAME ? yield* readText(MAX_NAME) : undefined;
  const comment = flags & HAS_COMMENT ? yield* readText(MAX_COMMENT) : undefined;
  if (flags & HAS_HEADER_CRC && (crc & 0xffff) !== (yield* readShort()) && checks) {
    throw inflater.mismatch('a CRC that does not match its header', 2);
  }
  return { extra, name, comment };
}

/** The format says Latin-1, but gzip stores the file system's bytes, which are mostly UTF-8. */
function decodeText(latin1: string): string {
  try {
    return decodeURIComponent(escape(latin1));
  } catch {
    return latin1;
  }
}
