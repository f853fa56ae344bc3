/** Raw DEFLATE (RFC 1951), which has no header and no checksum. */
import type { BytesInput, DecodedPrefix, DecodingStream } from '@dopql/internal';
import { decodeInTurns, toDecodeStream } from './decode/async.js';
import { decodeAtOnce } from './decode/decode.js';
import { rawReader } from './decode/wrappers.js';
import type { DecodeOptions, DecodePrefixOptions, DecodeStreamOptions } from './decode/options.js';

/** Decompresses raw DEFLATE. */
export function decode(bytes: BytesInput, options: DecodeOptions = {}): Uint8Array<ArrayBuffer> {
  return decodeAtOnce(rawReader, bytes, options, false).data;
}

/** Decompresses the raw DEFLATE stream at the start of `bytes`, and tells where it ends. */
export function decodePrefix(bytes: BytesInput, options: DecodePrefixOptions = {}): DecodedPrefix {
  return decodeAtOnce(rawReader, bytes, options, true);
}

/** Like `decode`, but lets other work in. `bytes` must stay as it is until the promise settles. */
export function decodeAsync(
  bytes: BytesInput,
  options: DecodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return decodeInTurns(rawReader, bytes, options);
}

/** A stream that decompresses in constant memory. */
export function decodeStream(options: DecodeStreamOptions = {}): DecodingStream {
  return toDecodeStream(rawReader, options);
}
