/** Reads the members of a gzip file (RFC 1952). */
import { readCallback } from '@dopql/internal/workers';
import { DEFLATE_METHOD, GZIP_MAGIC, HAS_NAME } from '../format.js';
import type { Inflater, Steps } from './inflater.js';
import type { AnyOptions } from './options.js';
import type { Reader } from './wrappers.js';

const FIXED_HEADER = 10;
const HAS_HEADER_CRC = 2;
const HAS_EXTRA = 4;
const HAS_COMMENT = 16;
const RESERVED_FLAGS = 0xe0;
/** The format sets no limit, but memory must stay constant. */
const MAX_NAME = 4096;
const HEADER = 'a gzip header';

export const gzipReader: Reader = {
  read: (inflater, options) => readMember(inflater, readCallback(options.onHeader, 'onHeader')),
  continues: startsMember,
  statedLength: (input) => input.subarray(-4).reduceRight((sum, byte) => 256 * sum + byte, 0),
};

/** Whether the input goes on with the magic, or with as much of it as there is. */
function* startsMember(inflater: Inflater): Steps<boolean> {
  for (let i = 0; i < GZIP_MAGIC.length && (yield* inflater.has(i + 1)); i++) {
    if (inflater.instance.bytes[inflater.address + i] !== GZIP_MAGIC[i]) return false;
  }
  return true;
}

function* readMember(inflater: Inflater, onHeader: AnyOptions['onHeader']): Steps {
  const { bytes, exports } = inflater.instance;
  if (!(yield* startsMember(inflater))) throw inflater.error('INVALID_DATA', 'no gzip header');
  const header = yield* inflater.take(FIXED_HEADER, HEADER);
  const flags = bytes[header + 3];
  if (bytes[header + 2] !== DEFLATE_METHOD || flags & RESERVED_FLAGS) {
    throw inflater.error('INVALID_DATA', 'an unknown gzip method or flag', FIXED_HEADER - 2);
  }
  const mtime = inflater.wordAt(header + 4) >>> 0;
  const name = flags ? yield* readFields(inflater, header, flags) : undefined;
  onHeader?.({ name: name && decodeName(name), mtime });

  let crc = 0;
  let size = 0;
  yield* inflater.inflate(undefined, (address, length) => {
    crc = exports.crc32(crc, address, length);
    size = (size + length) | 0;
  });
  if (inflater.wordAt(yield* inflater.take(4, 'a gzip trailer')) !== (crc | 0)) {
    throw inflater.error('CRC_MISMATCH', 'a CRC-32 that does not match the data', 4);
  }
  if (inflater.wordAt(yield* inflater.take(4, 'a gzip trailer')) !== size) {
    throw inflater.error('CRC_MISMATCH', 'a length that does not match the data', 4);
  }
}

/** Reads the optional fields that follow the fixed ones at `header`. Returns the name, a character a byte. */
function* readFields(inflater: Inflater, header: number, flags: number): Steps<string | undefined> {
  const { bytes, exports } = inflater.instance;
  let crc = exports.crc32(0, header, FIXED_HEADER);
  function* readByte(): Steps<number> {
    const address = yield* inflater.take(1, HEADER);
    crc = exports.crc32(crc, address, 1);
    return bytes[address];
  }
  function* readShort(): Steps<number> {
    return (yield* readByte()) + 256 * (yield* readByte());
  }
  function* readText(): Steps<string> {
    let text = '';
    for (let byte; (byte = yield* readByte());) {
      if (text.length < MAX_NAME) text += String.fromCharCode(byte);
    }
    return text;
  }

  if (flags & HAS_EXTRA) for (let left = yield* readShort(); left > 0; left--) yield* readByte();
  const name = flags & HAS_NAME ? yield* readText() : undefined;
  if (flags & HAS_COMMENT) yield* readText();
  if (flags & HAS_HEADER_CRC && (crc & 0xffff) !== (yield* readShort())) {
    throw inflater.error('CRC_MISMATCH', 'a CRC that does not match its header', 2);
  }
  return name;
}

/** The format says Latin-1, but gzip stores the file system's bytes, which are mostly UTF-8. */
function decodeName(latin1: string): string {
  try {
    return decodeURIComponent(escape(latin1));
  } catch {
    return latin1;
  }
}
