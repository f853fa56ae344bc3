/** gzip (RFC 1952). As an entry of its own, it lets any bundler drop the calls that are not used. */
import type {
  BytesInput,
  BytesOrString,
  DecodedPrefix,
  DecodingStream,
  EncodingStream,
} from '@dopql/internal';
import { decodeInTurns, toDecodeStream } from './decode/async.js';
import { decodeAtOnce } from './decode/decode.js';
import { SyncDecoder, type Decoder } from './decode/decoder.js';
import { gzipReader } from './decode/gzip.js';
import type {
  GzipDecodeOptions,
  GzipDecodePrefixOptions,
  GzipDecodeStreamOptions,
} from './decode/options.js';
import {
  encodeAtOnce,
  encodeInTurns,
  gzipWriter,
  SyncEncoder,
  toEncodeStream,
  type Encoder,
  type GzipEncodeOptions,
  type GzipEncodeStreamOptions,
} from './encode/index.js';

export { CodecError, type CodecErrorCode } from '@dopql/internal';
export type { Decoder, Encoder };

/**
 * Compresses bytes or a string (as UTF-8) to a .gz file of one member.
 *
 * @example
 * ```js
 * import { gzip } from '@dopql/deflate';
 *
 * const packed = gzip.encode('to be or not to be '.repeat(100), { level: 9 });
 * console.log(packed.length < 100); // => true
 * ```
 */
export function encode(
  input: BytesOrString,
  options: GzipEncodeOptions = {},
): Uint8Array<ArrayBuffer> {
  return encodeAtOnce(gzipWriter, input, options);
}

/** Like `encode`, on workers. `input` must not be changed until the promise settles. */
export function encodeAsync(
  input: BytesOrString,
  options: GzipEncodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return encodeInTurns(gzipWriter, input, options);
}

/**
 * A synchronous encoder that writes gzip data piece by piece, and can flush.
 *
 * @example
 * ```js
 * import { gzip } from '@dopql/deflate';
 *
 * const encoder = gzip.createEncoder();
 * const first = [...encoder.push('hello'), ...encoder.flush()]; // Enough to decode 'hello'.
 * const rest = [...encoder.push(' world'), ...encoder.finish()];
 * console.log(gzip.decode(Uint8Array.of(...first, ...rest)).length); // => 11
 * ```
 */
export function createEncoder(options: GzipEncodeOptions = {}): Encoder {
  return new SyncEncoder(gzipWriter, options);
}

/**
 * A stream that compresses in constant memory, to the same bytes as `encode`.
 *
 * @example
 * ```js
 * import { gzip } from '@dopql/deflate';
 *
 * const packed = new Blob(['to be']).stream().pipeThrough(gzip.encodeStream());
 * console.log(gzip.decode(await new Response(packed).arrayBuffer()).length); // => 5
 * ```
 */
export function encodeStream(options: GzipEncodeStreamOptions = {}): EncodingStream {
  return toEncodeStream(gzipWriter, options);
}

/**
 * Decompresses a .gz file: all of its members, with every CRC and length checked.
 *
 * @example
 * ```js
 * import { gzip } from '@dopql/deflate';
 *
 * console.log(new TextDecoder().decode(gzip.decode(gzip.encode('to be')))); // => to be
 * ```
 */
export function decode(
  bytes: BytesInput,
  options: GzipDecodeOptions = {},
): Uint8Array<ArrayBuffer> {
  return decodeAtOnce(gzipReader, bytes, options, false).data;
}

/** Decompresses the one gzip member at the start of `bytes`, and tells where it ends. */
export function decodePrefix(
  bytes: BytesInput,
  options: GzipDecodePrefixOptions = {},
): DecodedPrefix {
  return decodeAtOnce(gzipReader, bytes, options, true);
}

/**
 * Like `decode`, but yields to the event loop. `bytes` must not be changed until the promise
 * settles.
 */
export function decodeAsync(
  bytes: BytesInput,
  options: GzipDecodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return decodeInTurns(gzipReader, bytes, options);
}

/**
 * A synchronous decoder that reads gzip data piece by piece.
 *
 * @example
 * ```js
 * import { gzip } from '@dopql/deflate';
 *
 * const decoder = gzip.createDecoder();
 * console.log(new TextDecoder().decode(decoder.push(gzip.encode('to be')))); // => to be
 * decoder.finish(); // Throws if the data is cut off.
 * ```
 */
export function createDecoder(options: GzipDecodeOptions = {}): Decoder {
  return new SyncDecoder(gzipReader, options);
}

/**
 * A stream that decompresses in constant memory. A member's CRC is checked after its data is
 * emitted.
 *
 * @example
 * ```js
 * import { gzip } from '@dopql/deflate';
 *
 * const stream = new Blob([gzip.encode('to be')]).stream().pipeThrough(gzip.decodeStream());
 * console.log(await new Response(stream).text()); // => to be
 * ```
 */
export function decodeStream(options: GzipDecodeStreamOptions = {}): DecodingStream {
  return toDecodeStream(gzipReader, options);
}
