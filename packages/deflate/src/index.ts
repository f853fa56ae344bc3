/** gzip, zlib and raw DEFLATE: in one call, piece by piece, as streams and on workers. The bare names are raw DEFLATE's. */
import * as autoCalls from './auto.js';
import * as gzipCalls from './gzip.js';
import * as zlibCalls from './zlib.js';

export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type DecodedPrefix,
  type DecodingStream,
  type EncodingStream,
} from '@dopql/internal';
export type { Progress } from '@dopql/internal/workers';
export { adler32, crc32 } from './checksums.js';
export type { Decoder } from './decode/decoder.js';
export type {
  AutoDecodeOptions,
  AutoDecodePrefixOptions,
  AutoDecodeStreamOptions,
  DecodeOptions,
  DecodePrefixOptions,
  DecodeStreamOptions,
  GzipDecodeOptions,
  GzipDecodePrefixOptions,
  GzipDecodeStreamOptions,
  GzipHeader,
} from './decode/options.js';
export type {
  EncodeOptions,
  Encoder,
  EncodeStreamOptions,
  FlushOptions,
  GzipEncodeOptions,
  GzipEncodeStreamOptions,
} from './encode/index.js';
export * from './raw.js';

// Plain objects, since a bundled namespace is built by a call, which would keep it in every bundle.

/** zlib (RFC 1950): DEFLATE with a short header and an Adler-32, as in PNG, PDF and git. */
export const zlib = {
  encode: zlibCalls.encode,
  encodeAsync: zlibCalls.encodeAsync,
  encodeStream: zlibCalls.encodeStream,
  createEncoder: zlibCalls.createEncoder,
  decode: zlibCalls.decode,
  decodePrefix: zlibCalls.decodePrefix,
  decodeAsync: zlibCalls.decodeAsync,
  decodeStream: zlibCalls.decodeStream,
  createDecoder: zlibCalls.createDecoder,
};

/** gzip (RFC 1952): DEFLATE with a name, a time and a CRC-32, as in .gz files and HTTP. */
export const gzip = {
  encode: gzipCalls.encode,
  encodeAsync: gzipCalls.encodeAsync,
  encodeStream: gzipCalls.encodeStream,
  createEncoder: gzipCalls.createEncoder,
  decode: gzipCalls.decode,
  decodePrefix: gzipCalls.decodePrefix,
  decodeAsync: gzipCalls.decodeAsync,
  decodeStream: gzipCalls.decodeStream,
  createDecoder: gzipCalls.createDecoder,
};

/** Decoding for input that may be gzip, zlib or raw DEFLATE. The first two bytes tell which. */
export const auto = {
  decode: autoCalls.decode,
  decodePrefix: autoCalls.decodePrefix,
  decodeAsync: autoCalls.decodeAsync,
  decodeStream: autoCalls.decodeStream,
  createDecoder: autoCalls.createDecoder,
};
