/** zlib (RFC 1950). As an entry of its own, it lets any bundler drop the calls that are not used. */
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
import { zlibReader } from './decode/wrappers.js';
import type { DecodeOptions, DecodePrefixOptions, DecodeStreamOptions } from './decode/options.js';
import {
  encodeAtOnce,
  encodeInTurns,
  zlibWriter,
  SyncEncoder,
  toEncodeStream,
  type Encoder,
  type EncodeOptions,
  type EncodeStreamOptions,
} from './encode/index.js';

export { CodecError, type CodecErrorCode } from '@dopql/internal';
export type { Decoder, Encoder };

/**
 * Compresses bytes or a string (as UTF-8) to zlib data.
 *
 * @example
 * ```js
 * import { zlib } from '@dopql/deflate';
 *
 * const packed = zlib.encode('to be or not to be '.repeat(100), { level: 9 });
 * console.log(packed.length < 100); // => true
 * ```
 */
export function encode(input: BytesOrString, options: EncodeOptions = {}): Uint8Array<ArrayBuffer> {
  return encodeAtOnce(zlibWriter, input, options);
}

/** Like `encode`, on workers. `input` must not be changed until the promise settles. */
export function encodeAsync(
  input: BytesOrString,
  options: EncodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return encodeInTurns(zlibWriter, input, options);
}

/**
 * A synchronous encoder that writes zlib data piece by piece, and can flush.
 *
 * @example
 * ```js
 * import { zlib } from '@dopql/deflate';
 *
 * const encoder = zlib.createEncoder();
 * const first = [...encoder.push('hello'), ...encoder.flush()]; // Enough to decode 'hello'.
 * const rest = [...encoder.push(' world'), ...encoder.finish()];
 * console.log(zlib.decode(Uint8Array.of(...first, ...rest)).length); // => 11
 * ```
 */
export function createEncoder(options: EncodeOptions = {}): Encoder {
  return new SyncEncoder(zlibWriter, options);
}

/**
 * A stream that compresses in constant memory, to the same bytes as `encode`.
 *
 * @example
 * ```js
 * import { zlib } from '@dopql/deflate';
 *
 * const packed = new Blob(['to be']).stream().pipeThrough(zlib.encodeStream());
 * console.log(zlib.decode(await new Response(packed).arrayBuffer()).length); // => 5
 * ```
 */
export function encodeStream(options: EncodeStreamOptions = {}): EncodingStream {
  return toEncodeStream(zlibWriter, options);
}

/**
 * Decompresses zlib data, and checks its Adler-32.
 *
 * @example
 * ```js
 * import { zlib } from '@dopql/deflate';
 *
 * console.log(new TextDecoder().decode(zlib.decode(zlib.encode('to be')))); // => to be
 * ```
 */
export function decode(bytes: BytesInput, options: DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  return decodeAtOnce(zlibReader, bytes, options, false).data;
}

/** Decompresses the zlib stream at the start of `bytes`, and tells where it ends. */
export function decodePrefix(bytes: BytesInput, options: DecodePrefixOptions = {}): DecodedPrefix {
  return decodeAtOnce(zlibReader, bytes, options, true);
}

/**
 * Like `decode`, but yields to the event loop. `bytes` must not be changed until the promise
 * settles.
 */
export function decodeAsync(
  bytes: BytesInput,
  options: DecodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return decodeInTurns(zlibReader, bytes, options);
}

/**
 * A synchronous decoder that reads zlib data piece by piece.
 *
 * @example
 * ```js
 * import { zlib } from '@dopql/deflate';
 *
 * const decoder = zlib.createDecoder();
 * console.log(new TextDecoder().decode(decoder.push(zlib.encode('to be')))); // => to be
 * decoder.finish(); // Throws if the data is cut off.
 * ```
 */
export function createDecoder(options: DecodeOptions = {}): Decoder {
  return new SyncDecoder(zlibReader, options);
}

/**
 * A stream that decompresses in constant memory. The checksum is checked after the data is emitted.
 *
 * @example
 * ```js
 * import { zlib } from '@dopql/deflate';
 *
 * const stream = new Blob([zlib.encode('to be')]).stream().pipeThrough(zlib.decodeStream());
 * console.log(await new Response(stream).text()); // => to be
 * ```
 */
export function decodeStream(options: DecodeStreamOptions = {}): DecodingStream {
  return toDecodeStream(zlibReader, options);
}
