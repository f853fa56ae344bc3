/** gzip (RFC 1952). As an entry of its own, it lets any bundler drop the calls that are not used. */
import type { BytesInput, DecodedPrefix, DecodingStream } from '@dopql/internal';
import { decodeInTurns, toDecodeStream } from './decode/async.js';
import { decodeAtOnce } from './decode/decode.js';
import { gzipReader } from './decode/gzip.js';
import type {
  GzipDecodeOptions,
  GzipDecodePrefixOptions,
  GzipDecodeStreamOptions,
} from './decode/options.js';

export { CodecError } from '@dopql/internal';

/** Decompresses a .gz file: all of its members, with every CRC and length checked. */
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

/** Like `decode`, but lets other work in. `bytes` must stay as it is until the promise settles. */
export function decodeAsync(
  bytes: BytesInput,
  options: GzipDecodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return decodeInTurns(gzipReader, bytes, options);
}

/** A stream that decompresses in constant memory. A member's CRC is checked after its data is given. */
export function decodeStream(options: GzipDecodeStreamOptions = {}): DecodingStream {
  return toDecodeStream(gzipReader, options);
}
