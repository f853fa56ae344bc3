/** Reads a file's header: any ID3v2 tags, the magic and the metadata blocks (section 8 of RFC 9639). */
import { decodeText, truncated } from '@dopql/internal';
import type { Info, Picture } from '../audio.js';
import {
  APPLICATION,
  BLOCK_HEADER_BYTES,
  LAST_BLOCK,
  MAGIC,
  PICTURE,
  RIFF_APPLICATION,
  STREAMINFO,
  STREAMINFO_BYTES,
  VORBIS_COMMENT,
} from '../format.js';
import { FOREIGN_BYTES } from '../foreign.js';
import { damaged, notFlac } from './errors.js';

const ID3_HEADER_BYTES = 10;
const ID3_HAS_FOOTER = 0x10;
const FORBIDDEN_TYPE = 127;

export interface Header {
  /** Absent only if frames were asked to be searched for. */
  info?: Info;
  /** The chunks of the WAV file that this file was made from, if it keeps them. */
  riff: Uint8Array<ArrayBuffer>[];
  /** Where the frames start. */
  end: number;
}

/** Which optional blocks are read. The others are skipped unseen. */
export type Wanted = number[];
export const TAGS_AND_PICTURES: Wanted = [VORBIS_COMMENT, PICTURE];

/**
 * Yields each range of the file that it needs, and is resumed with those bytes, or with fewer where
 * the file ends. No range starts before the last. So it serves arrays, streams and remote files.
 */
export type Reading<Result> = Generator<[start: number, end: number], Result, Uint8Array>;

/** Whether `bytes` have `text`, a character for each byte, at `at`. */
export function hasText(bytes: Uint8Array, text: string, at = 0): boolean {
  return String.fromCharCode(...bytes.subarray(at, at + text.length)) === text;
}

export function* readHeader(wanted: Wanted, isOptional = false): Reading<Header> {
  let at = 0;
  let head = yield [at, FOREIGN_BYTES];
  while (hasText(head, 'ID3') && head.length >= ID3_HEADER_BYTES) {
    const size = head.subarray(6, 10).reduce((sum, byte) => 128 * sum + (byte & 127));
    at = yield* skip(at, size + ID3_HEADER_BYTES * (head[5] & ID3_HAS_FOOTER ? 2 : 1));
    head = yield [at, at + FOREIGN_BYTES];
  }
  const riff: Header['riff'] = [];
  if (!hasText(head, MAGIC)) {
    if (isOptional) return { riff, end: at };
    const isCutOff = hasText(head, MAGIC.slice(0, head.length));
    throw isCutOff ? truncated('the header', at + head.length) : notFlac(head, at);
  }
  at += MAGIC.length;

  let info: Info | undefined;
  for (let isLast = false; !isLast;) {
    const [flags, high, middle, low] = yield* exactly(at, BLOCK_HEADER_BYTES);
    const type = flags & ~LAST_BLOCK;
    const length = (high << 16) | (middle << 8) | low;
    const isValid = info
      ? type !== STREAMINFO && type !== FORBIDDEN_TYPE
      : type === STREAMINFO && length === STREAMINFO_BYTES;
    if (!isValid) throw damaged('INVALID_DATA', 'a metadata block has a wrong type or length', at);
    isLast = flags !== type;
    at += BLOCK_HEADER_BYTES;
    if (!info || wanted.includes(type)) {
      const fields = new Fields(yield* exactly(at, length), at);
      if (!info) info = readStreamInfo(fields);
      else if (type === VORBIS_COMMENT) readTags(fields, info);
      else if (type === PICTURE) info.pictures.push(readPicture(fields));
      else if (type === APPLICATION && fields.text(4) === RIFF_APPLICATION) {
        riff.push(new Uint8Array(fields.take(length - 4)));
      }
    }
    at = yield* skip(at, length);
  }
  return { info, riff, end: at };
}

function* exactly(at: number, length: number): Reading<Uint8Array> {
  const bytes = yield [at, at + length];
  if (bytes.length < length) throw truncated('the metadata', at + bytes.length);
  return bytes;
}

/** Returns the end of the range, having checked that its last byte is there. */
function* skip(at: number, length: number): Reading<number> {
  const end = at + length;
  if (length && !(yield [end - 1, end]).length) throw truncated('a block of metadata', at);
  return end;
}

/** Reads the fields of one block in order. */
class Fields {
  private at = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly offset: number,
  ) {}

  take(count: number): Uint8Array {
    if (count <= this.bytes.length - this.at)
      return this.bytes.subarray(this.at, (this.at += count));
    throw damaged(
      'INVALID_DATA',
      'a field is longer than its metadata block',
      this.offset + this.at,
    );
  }

  text(length: number): string {
    return decodeText(this.take(length));
  }

  bigEndian(): number {
    return this.take(4).reduce((sum, byte) => 256 * sum + byte);
  }

  littleEndian(): number {
    return this.take(4).reduceRight((sum, byte) => 256 * sum + byte);
  }
}

function readStreamInfo(fields: Fields): Info {
  // The sizes of blocks and frames are only hints, since each frame states its own.
  fields.take(10);
  const format = fields.bigEndian();
  const length = (format & 15) * 2 ** 32 + fields.bigEndian();
  const md5 = fields.take(16);
  const bitsPerSample = ((format >> 4) & 31) + 1;
  if (bitsPerSample < 4)
    throw damaged('INVALID_DATA', 'the samples have under 4 bits', fields.offset);
  return {
    sampleRate: format >>> 12,
    bitsPerSample,
    channelCount: ((format >> 9) & 7) + 1,
    length: length || undefined,
    md5: md5.some(Boolean) ? toHex(md5) : undefined,
    vendor: '',
    tags: {},
    pictures: [],
  };
}

export function toHex(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function readTags(fields: Fields, info: Info): void {
  info.vendor = fields.text(fields.littleEndian());
  for (let left = fields.littleEndian(); left > 0; left--) {
    const field = fields.text(fields.littleEndian());
    const equals = field.indexOf('=');
    // No member of Object.prototype has a name in upper case.
    if (equals >= 0)
      (info.tags[field.slice(0, equals).toUpperCase()] ??= []).push(field.slice(equals + 1));
  }
}

function readPicture(fields: Fields): Picture {
  return {
    type: fields.bigEndian(),
    mediaType: fields.text(fields.bigEndian()),
    description: fields.text(fields.bigEndian()),
    width: fields.bigEndian(),
    height: fields.bigEndian(),
    colorDepth: fields.bigEndian(),
    colorCount: fields.bigEndian(),
    data: new Uint8Array(fields.take(fields.bigEndian())),
  };
}
