/**
 * Reads zlib, gzip or raw DEFLATE by pako's rules. The blocks go to `@dopql/deflate`. The wrappers
 * are read here, because pako's programs see their details: each header field, zlib's message for
 * each fault, and the exact byte at which the data ends.
 */
import { adler32, CodecError, crc32, createDecoder } from '@dopql/deflate';
import { Z_DEFLATED, Z_FINISH } from '../constants.js';
import {
  compressedBytes,
  fromLittleEndian,
  NOTHING,
  plainBytes,
  type Bytes,
  type Data,
} from '../data.js';
import type { Dialect } from '../dialect.js';
import { bufferError, dataError, integerOption, needsDictionary } from '../failure.js';
import { emptyHeader, GZIP_START, readGzipHeader, type Waiting } from '../gzip-header.js';
import { newState } from '../output.js';
import type { Coder } from '../stream.js';
import { HAS_DICTIONARY, isZlibCheckValid } from '../zlib-header.js';

/** Options of `Inflate`, `inflate`, `inflateRaw` and `ungzip`. */
export interface InflateOptions {
  /**
   * 8 to 15 reads only zlib. Negate it for raw DEFLATE, add 16 for only gzip, or add 32 for both
   * zlib and gzip, which is the default.
   */
  windowBits?: number;
  /** The preset dictionary that the data was written with. */
  dictionary?: Data;
  /** Reads raw DEFLATE. */
  raw?: boolean;
  /** The length of the chunks that `onData` gets. Default 65,536, or 16,384 for pako 1. */
  chunkSize?: number;
  /** Decodes the output as UTF-8. */
  to?: 'string';
}

/** Yields output, or nothing when it waits for input. */
type Reading<Result = void> = Generator<Bytes | undefined, Result>;
type Format = 'raw' | 'zlib' | 'gzip' | 'either';

/** Programs stop a decompression bomb by throwing from `onData`. A slice expands to 17 MB at most. */
const SLICE_LENGTH = 2 ** 14;
const SCRATCH_LENGTH = 2 ** 19;
/** Shared by all streams. A fresh array for each slice would make JSZip collect garbage far more often. */
let scratch: Bytes | undefined;

/** zlib's message for each `cause.fault` of the decoder's errors. */
const BLOCK_FAULTS: Record<string, string> = {
  BLOCK_TYPE: 'invalid block type',
  STORED_LENGTH: 'invalid stored block lengths',
  CODE_COUNT: 'too many length or distance symbols',
  CODE_LENGTHS: 'invalid code lengths set',
  END_CODE: 'invalid code -- missing end-of-block',
  CODE: 'invalid literal/length code',
  DISTANCE: 'invalid distance too far back',
};

export class Decompressor implements Coder {
  readonly strm = newState();
  /** The first gzip member's header. */
  readonly header = emptyHeader();
  isDone = false;
  private readonly format: Format;
  private readonly windowBits: number;
  private dictionary: Uint8Array | undefined;
  /** The option that `dictionary` is a copy of. */
  private givenDictionary: Data | undefined;
  private readonly steps = this.readAll();
  /** The current push, which has been read up to `strm.next_in`. */
  private input: Uint8Array = NOTHING;

  /** If `isStream`, it decodes in short steps, and each piece of output must be copied at once. */
  constructor(
    options: InflateOptions,
    private readonly dialect: Dialect,
    private readonly isStream: boolean,
  ) {
    const bits = integerOption(options.windowBits ?? 0, 'windowBits', -15, 47);
    if (bits < 0 || (options.raw && bits < 16)) this.format = 'raw';
    else this.format = bits === 0 || bits >= 32 ? 'either' : bits >= 16 ? 'gzip' : 'zlib';
    this.windowBits = integerOption(Math.abs(bits) % 16 || 15, 'windowBits', 8, 15);
    this.setDictionary(options.dictionary);
  }

  *run(data: Data, flushMode: number, options: { dictionary?: Data }): Generator<Bytes> {
    // pako reads the option when a zlib header asks for it, so programs may set it late.
    if (this.format !== 'raw') this.setDictionary(options.dictionary);
    this.input = compressedBytes(data);
    this.strm.next_in = 0;
    this.advance(0);
    if (this.input.length === 0 && this.dialect.refusesIdlePush) throw bufferError();
    let step;
    while ((step = this.steps.next()).value) yield step.value;
    this.input = NOTHING;
    this.isDone = step.done || flushMode === Z_FINISH;
    if (this.isDone && !step.done && !this.dialect.acceptsTruncation) throw bufferError();
  }

  private setDictionary(given: Data | undefined): void {
    if (given === this.givenDictionary) return;
    // A copy, since it is needed only once a header has come.
    this.dictionary = given ? new Uint8Array(plainBytes(given, this.dialect)) : undefined;
    this.givenDictionary = given;
  }

  private *readAll(): Reading {
    if (this.format === 'raw') return yield* this.readBlocks(this.dictionary);
    for (;;) {
      const start = yield* this.take(2);
      if (this.format === 'zlib' || start[0] !== GZIP_START[0] || start[1] !== GZIP_START[1]) {
        return yield* this.readZlib(start);
      }
      yield* this.readGzipMember();
      if (!this.dialect.readsAllMembers || !this.isMemberNext()) return;
    }
  }

  private *readZlib([method, flags]: Uint8Array): Reading {
    if (this.format === 'gzip' || !isZlibCheckValid(method, flags)) {
      throw dataError('incorrect header check');
    }
    if (method % 16 !== Z_DEFLATED) throw dataError('unknown compression method');
    if ((method >> 4) + 8 > this.windowBits) throw dataError('invalid window size');
    let dictionary;
    if (flags & HAS_DICTIONARY) {
      const id = fromLittleEndian((yield* this.take(4)).reverse());
      dictionary = this.dictionary;
      if (!dictionary) throw needsDictionary();
      if (adler32(dictionary) !== id) {
        throw this.dialect.isWrongDictionaryDamage ? dataError('data error') : needsDictionary();
      }
    }
    const { strm } = this;
    strm.adler = 1;
    yield* this.readBlocks(dictionary, (piece) => (strm.adler = adler32(piece, strm.adler)));
    const stated = fromLittleEndian((yield* this.take(4)).reverse());
    if (stated !== strm.adler) throw dataError('incorrect data check');
  }

  private *readGzipMember(): Reading {
    const header = yield* readGzipHeader((count) => this.take(count));
    if (!this.header.done) Object.assign(this.header, header);
    const { strm } = this;
    strm.adler = 0;
    let length = 0;
    yield* this.readBlocks(undefined, (piece) => {
      strm.adler = crc32(piece, strm.adler);
      length = (length + piece.length) >>> 0;
    });
    if (fromLittleEndian(yield* this.take(4)) !== strm.adler)
      throw dataError('incorrect data check');
    if (fromLittleEndian(yield* this.take(4)) !== length) throw dataError('incorrect length check');
  }

  /**
   * Whether the rest of this push starts more compressed data. Other bytes are ignored, as in
   * pako 1. One wrong byte in a member's start still counts, so that damage gives an error.
   */
  private isMemberNext(): boolean {
    const next = this.input.subarray(this.strm.next_in, this.strm.next_in + GZIP_START.length);
    const matches = next.filter((byte, index) => byte === GZIP_START[index]).length;
    if (matches >= (next.length === 1 ? 1 : 2)) return true;
    return next[0] % 16 === Z_DEFLATED && isZlibCheckValid(next[0], next[1]);
  }

  private *readBlocks(dictionary?: Uint8Array, watch?: (piece: Bytes) => void): Reading {
    const decoder = createDecoder({ dictionary, maxOutputLength: Infinity });
    const sliceLength = this.isStream ? SLICE_LENGTH : Infinity;
    while (!decoder.done) {
      while (this.strm.avail_in === 0) yield;
      const slice = this.input.subarray(this.strm.next_in, this.strm.next_in + sliceLength);
      const readBefore = decoder.bytesRead;
      let piece;
      try {
        piece = this.isStream
          ? decoder.pushInto(slice, (scratch ??= new Uint8Array(SCRATCH_LENGTH)))
          : decoder.push(slice);
      } catch (error) {
        if (!(error instanceof CodecError) || error.code !== 'INVALID_DATA') throw error;
        const { fault } = error.cause as { fault: string };
        // pako gives the chunks before a fault, which programs use to recover damaged files.
        yield decoder.partialOutput;
        throw dataError(BLOCK_FAULTS[fault] ?? error.message);
      }
      this.advance(decoder.done ? decoder.bytesRead - readBefore : slice.length);
      if (piece.length === 0) continue;
      watch?.(piece);
      yield piece;
    }
    // Frees the decoder's kernel instance for the next stream.
    decoder.finish();
  }

  /** A copy of the next `count` bytes, which may come from several pushes. */
  private *take(count: number): Waiting<Uint8Array> {
    const bytes = new Uint8Array(count);
    for (let index = 0; index < count; index++) {
      while (this.strm.avail_in === 0) yield;
      bytes[index] = this.input[this.strm.next_in];
      this.advance(1);
    }
    return bytes;
  }

  private advance(count: number): void {
    const { strm } = this;
    strm.next_in += count;
    strm.total_in += count;
    strm.avail_in = this.input.length - strm.next_in;
  }
}
