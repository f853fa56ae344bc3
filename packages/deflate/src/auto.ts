/** Decompresses gzip, zlib or raw DEFLATE, whichever the input is. */
import type { BytesInput, DecodedPrefix, DecodingStream } from '@dopql/internal';
import { decodeInTurns, toDecodeStream } from './decode/async.js';
import { autoReader } from './decode/auto.js';
import { decodeAtOnce } from './decode/decode.js';
import { SyncDecoder, type Decoder } from './decode/decoder.js';
import type {
  AutoDecodeOptions,
  AutoDecodePrefixOptions,
  AutoDecodeStreamOptions,
} from './decode/options.js';

/**
 * Decompresses data of any of the three formats.
 *
 * @example
 * ```js
 * import { auto, zlib } from '@dopql/deflate';
 *
 * console.log(new TextDecoder().decode(auto.decode(zlib.encode('to be')))); // => to be
 * ```
 */
export function decode(
  bytes: BytesInput,
  options: AutoDecodeOptions = {},
): Uint8Array<ArrayBuffer> {
  return decodeAtOnce(autoReader, bytes, options, false).data;
}

/** Decompresses the one stream or gzip member at the start of `bytes`, and tells where it ends. */
export function decodePrefix(
  bytes: BytesInput,
  options: AutoDecodePrefixOptions = {},
): DecodedPrefix {
  return decodeAtOnce(autoReader, bytes, options, true);
}

/**
 * Like `decode`, but yields to the event loop. `bytes` must not be changed until the promise
 * settles.
 */
export function decodeAsync(
  bytes: BytesInput,
  options: AutoDecodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return decodeInTurns(autoReader, bytes, options);
}

/** A synchronous decoder that reads any of the three formats piece by piece. */
export function createDecoder(options: AutoDecodeOptions = {}): Decoder {
  return new SyncDecoder(autoReader, options);
}

/**
 * A stream that decompresses in constant memory. A checksum is checked after its data is emitted.
 */
export function decodeStream(options: AutoDecodeStreamOptions = {}): DecodingStream {
  return toDecodeStream(autoReader, options);
}
