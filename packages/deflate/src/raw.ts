/** Raw DEFLATE (RFC 1951), which has no header and no checksum. */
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
import { rawReader } from './decode/wrappers.js';
import type { DecodeOptions, DecodePrefixOptions, DecodeStreamOptions } from './decode/options.js';
import {
  encodeAtOnce,
  encodeInTurns,
  rawWriter,
  SyncEncoder,
  toEncodeStream,
  type Encoder,
  type EncodeOptions,
  type EncodeStreamOptions,
} from './encode/index.js';

/**
 * Compresses bytes or a string (as UTF-8) to raw DEFLATE.
 *
 * @example
 * ```js
 * import { encode } from '@dopql/deflate';
 *
 * const packed = encode('to be or not to be '.repeat(100), { level: 9 });
 * console.log(packed.length < 100); // => true
 * ```
 */
export function encode(input: BytesOrString, options: EncodeOptions = {}): Uint8Array<ArrayBuffer> {
  return encodeAtOnce(rawWriter, input, options);
}

/** Like `encode`, on workers. `input` must not be changed until the promise settles. */
export function encodeAsync(
  input: BytesOrString,
  options: EncodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return encodeInTurns(rawWriter, input, options);
}

/**
 * A synchronous encoder that writes raw DEFLATE piece by piece, and can flush.
 *
 * @example
 * ```js
 * import { createEncoder, decode } from '@dopql/deflate';
 *
 * const encoder = createEncoder();
 * const first = [...encoder.push('hello'), ...encoder.flush()]; // Enough to decode 'hello'.
 * const rest = [...encoder.push(' world'), ...encoder.finish()];
 * console.log(decode(Uint8Array.of(...first, ...rest)).length); // => 11
 * ```
 */
export function createEncoder(options: EncodeOptions = {}): Encoder {
  return new SyncEncoder(rawWriter, options);
}

/**
 * A stream that compresses in constant memory, to the same bytes as `encode`.
 *
 * @example
 * ```js
 * import { decode, encodeStream } from '@dopql/deflate';
 *
 * const packed = new Blob(['to be']).stream().pipeThrough(encodeStream());
 * console.log(decode(await new Response(packed).arrayBuffer()).length); // => 5
 * ```
 */
export function encodeStream(options: EncodeStreamOptions = {}): EncodingStream {
  return toEncodeStream(rawWriter, options);
}

/**
 * Decompresses raw DEFLATE.
 *
 * @example
 * ```js
 * import { decode, encode } from '@dopql/deflate';
 *
 * console.log(new TextDecoder().decode(decode(encode('to be')))); // => to be
 * ```
 */
export function decode(bytes: BytesInput, options: DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  return decodeAtOnce(rawReader, bytes, options, false).data;
}

/** Decompresses the raw DEFLATE stream at the start of `bytes`, and tells where it ends. */
export function decodePrefix(bytes: BytesInput, options: DecodePrefixOptions = {}): DecodedPrefix {
  return decodeAtOnce(rawReader, bytes, options, true);
}

/**
 * Like `decode`, but yields to the event loop. `bytes` must not be changed until the promise
 * settles.
 */
export function decodeAsync(
  bytes: BytesInput,
  options: DecodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return decodeInTurns(rawReader, bytes, options);
}

/**
 * A synchronous decoder that reads raw DEFLATE piece by piece.
 *
 * @example
 * ```js
 * import { createDecoder, encode } from '@dopql/deflate';
 *
 * const decoder = createDecoder();
 * console.log(new TextDecoder().decode(decoder.push(encode('to be')))); // => to be
 * decoder.finish(); // Throws if the data is cut off.
 * ```
 */
export function createDecoder(options: DecodeOptions = {}): Decoder {
  return new SyncDecoder(rawReader, options);
}

/**
 * A stream that decompresses in constant memory.
 *
 * @example
 * ```js
 * import { decodeStream, encode } from '@dopql/deflate';
 *
 * const stream = new Blob([encode('to be')]).stream().pipeThrough(decodeStream());
 * console.log(await new Response(stream).text()); // => to be
 * ```
 */
export function decodeStream(options: DecodeStreamOptions = {}): DecodingStream {
  return toDecodeStream(rawReader, options);
}
