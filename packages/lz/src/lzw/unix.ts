/** The `.Z` files of Unix `compress`. No standard has the bytes; FORMAT.md states them. */
/* eslint-disable @typescript-eslint/unified-signatures -- callbacks need the overloads: see addedOptions */
import {
  addedOptions,
  allowsTruncation,
  asBytes,
  bytesToEncode,
  ByteWriter,
  checkCall,
  checkOptions,
  CodecError,
  decodingStream,
  encodingStream,
  missingEnd,
  outputLimit,
  refuseOption,
  type BytesInput,
  type BytesOrString,
  type DecodingStream,
  type EncodingStream,
  type OutputLimitOptions,
  type StreamOptions,
  type TruncationOptions,
} from '@dopql/internal';
import { invalidData } from '../fields.js';
import { booleanOption, integerOption } from '../options.js';
import { clearEvery, clearWhenStale, type Clearing } from './clearing.js';
import { LzwDecoder, decodeAll } from './decoder.js';
import { codesToFill, type Dialect } from './dialect.js';
import { LzwEncoder, encodeAll, type Encoding } from './encoder.js';

type Bytes = Uint8Array<ArrayBuffer>;

const MAGIC = [0x1f, 0x9d];
const HEADER_LENGTH = 3;
const BLOCK_MODE = 0x80;
/** The two flags between this and `BLOCK_MODE` were never given a meaning, and readers ignore them. */
const MAX_BITS_MASK = 0x1f;
const WIDTHS = [9, 16] as const;
/** A stream encodes this much at a time, so that a huge chunk does not become a huge piece. */
const STREAM_SLICE = 1 << 17;

/** For {@link unixCompress}'s `encode` and `encodeStream`. */
export interface UnixCompressOptions {
  /** The widest code, from 9 to 16 bits, as `compress -b`. Default 16. */
  maxBits?: number;
  /** Whether to clear the table when compression gets worse. Default true. */
  blockMode?: boolean;
}

/** For {@link unixCompress}'s `decode`. */
export interface UnixCompressDecodeOptions extends OutputLimitOptions, TruncationOptions {}

function dialectOf(flags: number): Dialect {
  const maxBits = flags & MAX_BITS_MASK;
  const blockMode = flags >= BLOCK_MODE;
  return {
    name: '.Z',
    literalCount: 256,
    clearCode: blockMode ? 256 : undefined,
    firstFreeCode: blockMode ? 257 : 256,
    tableSize: 1 << maxBits,
    minWidth: 9,
    // gzip looks at the limit only after widening, so a full 9-bit table has 10-bit codes.
    maxWidth: Math.max(maxBits, 10),
    grouped: true,
  };
}

function clearingFor(dialect: Dialect): Clearing {
  if (dialect.clearCode === undefined) return clearEvery(Infinity);
  // Readers disagree about a full 9-bit table, so it is cleared one code before.
  return dialect.tableSize === 512 ? clearEvery(codesToFill(dialect) - 1) : clearWhenStale(dialect);
}

function readOptions(options: UnixCompressOptions): { header: Uint8Array; encoding: Encoding } {
  checkOptions(options);
  const maxBits = integerOption(options.maxBits, 'maxBits', WIDTHS, 16);
  const flags = maxBits | (booleanOption(options.blockMode, 'blockMode', true) ? BLOCK_MODE : 0);
  const dialect = dialectOf(flags);
  return {
    header: Uint8Array.of(MAGIC[0], MAGIC[1], flags),
    encoding: { dialect, clearing: clearingFor(dialect) },
  };
}

/** The dialect that the header names, or nothing if the header is cut off. */
function readHeader(bytes: ArrayLike<number>): Dialect | undefined {
  if (MAGIC.some((byte, at) => at < bytes.length && bytes[at] !== byte)) {
    throw new CodecError('NO_MAGIC', 'not .Z data: it does not start with 0x1f 0x9d', {
      offset: 0,
    });
  }
  if (bytes.length < HEADER_LENGTH) return undefined;
  const maxBits = bytes[2] & MAX_BITS_MASK;
  if (maxBits >= WIDTHS[0] && maxBits <= WIDTHS[1]) return dialectOf(bytes[2]);
  throw invalidData('the widest code', 2, `has ${maxBits} bits, not from 9 to 16`);
}

/**
 * The format has no end mark. A cut shows only in the header, or where it leaves a byte without a
 * code, and that byte is not zero: tar pads its compressed output with zeros to a whole block.
 */
function checkEnd(codes: { endsWithinCode: boolean } | undefined, inputLength: number): void {
  if (!codes) throw missingEnd('the .Z header', inputLength);
  if (codes.endsWithinCode) throw missingEnd('a .Z code', inputLength);
}

function encode(input: BytesOrString, options: UnixCompressOptions = {}): Bytes {
  const bytes = bytesToEncode(input);
  checkCall(options);
  const { header, encoding } = readOptions(options);
  return encodeAll(bytes, encoding, (output) => output.writeBytes(header));
}

function decode(input: BytesInput, options: UnixCompressDecodeOptions = {}): Bytes {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const allowTruncated = allowsTruncation(options);
  const dialect = readHeader(bytes);
  const decoded = dialect && decodeAll(bytes, [[HEADER_LENGTH, bytes.length]], dialect, { limit });
  if (!allowTruncated) checkEnd(decoded, bytes.length);
  const data = decoded?.data ?? new Uint8Array();
  refuseOption(options, 'outputLength', 'take a subarray of the result', data.length);
  return data;
}

function encodeStream(options: UnixCompressOptions & StreamOptions = {}): EncodingStream {
  const { header, encoding } = readOptions(options);
  const encoder = new LzwEncoder(encoding);
  const output = new ByteWriter();
  output.writeBytes(header);
  return encodingStream(
    {
      *push(chunk) {
        for (let start = 0; start < chunk.length; start += STREAM_SLICE) {
          encoder.write(chunk.subarray(start, start + STREAM_SLICE), output);
          if (output.length > 0) yield output.take();
        }
      },
      *finish() {
        encoder.finish(output);
        if (output.length > 0) yield output.take();
      },
      close: () => encoder.close(),
    },
    options,
  );
}

function decodeStream(): DecodingStream;
function decodeStream(options?: StreamOptions & TruncationOptions): DecodingStream;
function decodeStream(given?: StreamOptions & TruncationOptions): DecodingStream {
  const options = addedOptions(given);
  const allowTruncated = allowsTruncation(options);
  const header: number[] = [];
  let decoder: LzwDecoder | undefined;
  let inputLength = 0;
  return decodingStream(
    {
      *push(chunk) {
        const headerPart = chunk.subarray(0, HEADER_LENGTH - header.length);
        const codes = chunk.subarray(headerPart.length);
        header.push(...headerPart);
        inputLength += chunk.length;
        const dialect = decoder ? undefined : readHeader(header);
        if (dialect) decoder = new LzwDecoder(dialect);
        if (!decoder) return;
        yield* decoder.push(codes, inputLength - codes.length);
        const rest = decoder.take();
        if (rest.length > 0) yield rest;
      },
      finish() {
        if (!allowTruncated) checkEnd(decoder, inputLength);
        return [];
      },
      close: () => decoder?.close(),
    },
    options,
  );
}

/**
 * The `.Z` format of Unix `compress`. It has no checksum and no end mark.
 *
 * @example
 * ```js
 * import { unixCompress } from '@dopql/lz';
 *
 * const packed = unixCompress.encode('to be or not to be');
 * console.log(new TextDecoder().decode(unixCompress.decode(packed))); // => to be or not to be
 * ```
 */
export const unixCompress = {
  /** Writes a whole `.Z` file. */
  encode,
  /** Reads a whole `.Z` file. */
  decode,
  /** As `encode`, in constant memory. The output does not depend on chunk sizes. */
  encodeStream,
  /** As `decode`, in constant memory and by default with no limit on the output. */
  decodeStream,
};
