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

export { CodecError } from '@dopql/internal';
export type { Decoder, Encoder };

/**
 * Compresses bytes or a string (as UTF-8) to a .gz file of one member.
 *
 * @example
 * ```js
 * const packed = gzip.encode('to be or not to be', { level: 9 });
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
 * const encoder = gzip.createEncoder();
 * const first = [encoder.push('hello'), encoder.flush()]; // Enough to decode 'hello'.
 * const rest = [encoder.push(' world'), encoder.finish()];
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
 * const packed = file.stream().pipeThrough(gzip.encodeStream());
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
 * const text = new TextDecoder().decode(gzip.decode(packed));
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
 * const decoder = gzip.createDecoder();
 * const pieces = chunks.map((chunk) => decoder.push(chunk));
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
 * const data = await new Response(body.pipeThrough(gzip.decodeStream())).json();
 * ```
 */
export function decodeStream(options: GzipDecodeStreamOptions = {}): DecodingStream {
  return toDecodeStream(gzipReader, options);
}
