/**
 * Maps pako's options and flush modes to the raw encoder of `@dopql/deflate`. The wrappers are
 * written here, because pako's programs can set every header field and read the checksum.
 */
import { adler32, crc32, createEncoder, type Encoder } from '@dopql/deflate';
import {
  Z_BLOCK,
  Z_DEFAULT_COMPRESSION,
  Z_DEFLATED,
  Z_FINISH,
  Z_FIXED,
  Z_FULL_FLUSH,
  Z_NO_FLUSH,
} from '../constants.js';
import { plainBytes, toLittleEndian, type Bytes, type Data } from '../data.js';
import type { Dialect } from '../dialect.js';
import { bufferError, integerOption, invalidOption, misuse } from '../failure.js';
import { writeGzipHeader, type Header } from '../gzip-header.js';
import { newState } from '../output.js';
import type { Coder } from '../stream.js';
import { writeZlibHeader } from '../zlib-header.js';

/** Options of `Deflate`, `deflate`, `deflateRaw` and `gzip`. */
export interface DeflateOptions {
  /** From 0, which only stores, to 9. The default, -1, means 6. */
  level?: number;
  /** The window's size as a power of two, from 9 to 15. Negate it for raw DEFLATE, or add 16 for gzip. */
  windowBits?: number;
  /** Checked, and otherwise ignored. */
  memLevel?: number;
  /** Checked, and otherwise ignored. */
  strategy?: number;
  /** Must be `Z_DEFLATED`. */
  method?: number;
  /** A preset dictionary, for zlib or raw DEFLATE. */
  dictionary?: Data;
  /** Writes raw DEFLATE. */
  raw?: boolean;
  /** Writes gzip. */
  gzip?: boolean;
  /** The fields of the gzip header. */
  header?: Header;
  /** The length of the chunks that `onData` gets. Default 16,384. */
  chunkSize?: number;
  /** Gives a string with one character for each byte, as pako 1 does. */
  to?: 'string';
}

type Format = 'raw' | 'zlib' | 'gzip';

const DEFAULT_LEVEL = 6;
const GZIP_BITS = 16;
/** What pako writes without the `header` option. */
const UNIX = { os: 3 };

function readFormat(options: DeflateOptions): [format: Format, windowBits: number] {
  const bits = Number(options.windowBits ?? 15);
  if (options.raw || bits < 0) return ['raw', Math.abs(bits)];
  if (bits >= GZIP_BITS) return ['gzip', bits - GZIP_BITS];
  return [options.gzip ? 'gzip' : 'zlib', bits];
}

/** Orders the flush modes by how much they do. `Z_BLOCK` does less than `Z_PARTIAL_FLUSH`. */
function strength(flushMode: number): number {
  return flushMode === Z_BLOCK ? 0.5 : flushMode;
}

export class Compressor implements Coder {
  readonly strm = newState();
  isDone = false;
  private readonly format: Format;
  private readonly encoder: Encoder;
  /** Empty once it is written. */
  private header: number[] = [];
  private lastFlushMode: number = Z_NO_FLUSH;

  constructor(
    options: DeflateOptions,
    private readonly dialect: Dialect,
  ) {
    integerOption(options.memLevel ?? 8, 'memLevel', 1, 9);
    integerOption(options.strategy ?? 0, 'strategy', 0, Z_FIXED);
    integerOption(options.method ?? Z_DEFLATED, 'method', Z_DEFLATED, Z_DEFLATED);
    const asked = integerOption(options.level ?? DEFAULT_LEVEL, 'level', Z_DEFAULT_COMPRESSION, 9);
    const level = asked === Z_DEFAULT_COMPRESSION ? DEFAULT_LEVEL : asked;
    const dictionary = options.dictionary ? plainBytes(options.dictionary, dialect) : undefined;
    const [format, bits] = readFormat(options);
    // zlib raises 8 to 9 where the header can say so.
    const isRaised = bits === 8 && (format === 'zlib' || dialect.raisesAnyWindow);
    const windowBits = integerOption(isRaised ? 9 : bits, 'windowBits', 9, 15);

    if (format === 'gzip') {
      if (dictionary) throw invalidOption('gzip does not support a dictionary');
      this.header = writeGzipHeader(options.header ?? UNIX, level);
    } else if (format === 'zlib') {
      this.header = writeZlibHeader(windowBits, level, dictionary);
      this.strm.adler = 1;
    }
    this.format = format;
    this.encoder = createEncoder({ level, windowBits, dictionary });
  }

  *run(data: Data, flushMode: number): Generator<Bytes> {
    const { strm, format, encoder } = this;
    const bytes = plainBytes(data, this.dialect);
    if (!(flushMode >= Z_NO_FLUSH && flushMode <= Z_BLOCK)) throw misuse();
    strm.next_in = bytes.length;
    strm.total_in += bytes.length;
    const hasWork =
      bytes.length + this.header.length > 0 || strength(flushMode) > strength(this.lastFlushMode);
    if (!hasWork && this.dialect.refusesIdlePush) throw bufferError();
    this.lastFlushMode = flushMode;
    if (format !== 'raw') strm.adler = (format === 'gzip' ? crc32 : adler32)(bytes, strm.adler);

    const pieces = [Uint8Array.from(this.header), encoder.push(bytes)];
    this.header = [];
    this.isDone = flushMode === Z_FINISH;
    if (this.isDone) pieces.push(encoder.finish(), Uint8Array.from(this.trailer()));
    // A sync flush does all that Z_PARTIAL_FLUSH and Z_BLOCK promise.
    else if (flushMode) pieces.push(encoder.flush({ reset: flushMode === Z_FULL_FLUSH }));
    yield* pieces.filter((piece) => piece.length > 0);
  }

  private trailer(): number[] {
    const checksum = toLittleEndian(this.strm.adler, 4);
    if (this.format === 'gzip') return [...checksum, ...toLittleEndian(this.strm.total_in, 4)];
    return this.format === 'zlib' ? checksum.reverse() : [];
  }
}
