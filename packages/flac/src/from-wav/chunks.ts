/**
 * Cuts a WAV file, apart from its samples, into the parts that FLAC keeps in `riff` blocks. As in
 * `flac --keep-foreign-metadata`, those are the first 12 bytes, then each chunk with its pad byte,
 * but of `data` only its 8-byte header. Bytes at the end that are no chunk make one last part.
 *
 * The file is the parts up to `data`, the samples, a zero if `hasPadByte`, and the other parts. All
 * sizes stay as they were, even wrong ones.
 */
import { CodecError, concatBytes } from '@dopql/internal';
import { formatOf } from '../foreign.js';
import { MAX_BLOCK_BYTES, RIFF_APPLICATION } from '../format.js';
import { damaged, readFormat, unsupported, viewOf, type WavFormat } from './format-chunk.js';

const MAX_PART_BYTES = MAX_BLOCK_BYTES - RIFF_APPLICATION.length;
/** What may be kept of each side of the samples. It is all held in memory. */
export const MAX_KEPT_BYTES = 2 ** 26;
const MAX_PARTS = 2 ** 16;
const UNKNOWN_SIZE = 0xffffffff;

/** All that precedes the samples. */
export interface WavHead {
  format: WavFormat;
  parts: Uint8Array[];
  /** Where the samples start. */
  start: number;
  /** The size of `data`, or `Infinity` if the writer did not know it. The file may end sooner. */
  dataSize: number;
  /** Where the file claims to end. */
  end: number;
}

const nameOf = (bytes: Uint8Array, at = 0): string =>
  String.fromCharCode(...bytes.subarray(at, at + 4));
const isName = (name: string): boolean => /^[ -~]{4}$/.test(name);
const sizeOf = (header: Uint8Array): number => viewOf(header).getUint32(4, true);
const padded = (size: number): number => size + (size % 2);

function tooMuch(offset: number): CodecError {
  const message = `the WAV file has too much besides its samples, at offset ${offset}: FLAC keeps chunks of under 16 MiB, and up to 64 MiB of them`;
  return unsupported(message, offset);
}

/** Throws unless `start`, the first 12 bytes or all that there are, can begin a WAV file. */
export function checkMagic(start: Uint8Array): void {
  const [kind, form] = [nameOf(start), nameOf(start, 8)];
  if (kind === 'RIFX') throw unsupported('big-endian (RIFX) WAV files are not supported', 0);
  if (/^(RIFF|RF64|BW64)$/.test(kind) && 'WAVE'.startsWith(form)) return;
  const other = formatOf(start);
  const message = `the input is not a WAV file${other ? `; it is in ${other} format` : ''}`;
  throw new CodecError('NO_MAGIC', message, { offset: 0 });
}

/** Reads up to the samples. It yields how many bytes it needs next, and keeps those that it is given. */
export function* readHead(): Generator<number, WavHead, Uint8Array> {
  const parts = [yield 12];
  checkMagic(parts[0]);
  let format: WavFormat | undefined;
  let longSizes: number[] | undefined;
  for (let offset = 12; ;) {
    const header = yield 8;
    const [name, size] = [nameOf(header), sizeOf(header)];
    if (!isName(name)) throw damaged('a chunk has no valid name', offset);
    if (name === 'data') {
      if (!format) throw damaged('the samples come before the fmt chunk', offset);
      const start = offset + 8;
      const riffSize = sizeOf(parts[0]);
      const end = 8 + (riffSize === UNKNOWN_SIZE && longSizes ? longSizes[0] : riffSize);
      const stated = size === UNKNOWN_SIZE ? (longSizes?.[1] ?? Infinity) : size;
      // A recorder that cannot seek back, or that crashed, leaves zeros or all ones.
      const isUnknown = stated === 0 && (end <= start || end === 8 + UNKNOWN_SIZE);
      return {
        format,
        parts: [...parts, header],
        start,
        end,
        dataSize: isUnknown ? Infinity : stated,
      };
    }
    const length = 8 + padded(size);
    if (length > MAX_PART_BYTES || offset + length > MAX_KEPT_BYTES || parts.length > MAX_PARTS) {
      throw tooMuch(offset);
    }
    const body = yield padded(size);
    if (name === 'fmt ') {
      if (format) throw damaged('there is a second fmt chunk', offset);
      format = readFormat(body.subarray(0, size), offset + 8);
    } else if (name === 'ds64' && size >= 16 && nameOf(parts[0]) !== 'RIFF') {
      longSizes = [0, 8].map((at) => Number(viewOf(body).getBigUint64(at, true)));
    }
    parts.push(concatBytes([header, body]));
    offset += length;
  }
}

/** The bytes of whole samples in a file of `fileLength`. */
export function sampleBytes({ format, start, dataSize }: WavHead, fileLength = Infinity): number {
  const stride = format.width * format.channelCount;
  return Math.floor(Math.min(dataSize, fileLength - start) / stride) * stride;
}

/** An odd `data` chunk should be padded. Many writers omit that, and then the file's size says so. */
export function hasPadByte({ start, dataSize, end }: WavHead, byteCount: number): boolean {
  return byteCount === dataSize && byteCount % 2 === 1 && end > start + byteCount;
}

/** Cuts `rest`, which is all that follows `byteCount` bytes of samples, into parts. */
export function readTail(head: WavHead, byteCount: number, rest: Uint8Array): Uint8Array[] {
  const offset = head.start + byteCount;
  if (rest.length > MAX_KEPT_BYTES) throw tooMuch(offset);
  let at = Number(hasPadByte(head, byteCount));
  if (at === 1 && rest[0] !== 0) {
    const message = `the WAV file could not be restored exactly: the pad byte after its samples, at offset ${offset}, is ${rest.length ? 'not 0' : 'missing'}`;
    throw unsupported(message, offset);
  }
  const parts = [];
  while (at < rest.length) {
    const header = rest.subarray(at, at + 8);
    const isChunk = header.length === 8 && isName(nameOf(header)) && parts.length < MAX_PARTS;
    const part = rest.subarray(at, isChunk ? at + 8 + padded(sizeOf(header)) : undefined);
    if (part.length > MAX_PART_BYTES) throw tooMuch(offset + at);
    parts.push(part);
    at += part.length;
  }
  return parts;
}
