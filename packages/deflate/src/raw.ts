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
import { rawReader } from './decode/wrappers.js';
import type { DecodeOptions, DecodePrefixOptions, DecodeStreamOptions } from './decode/options.js';
import {
  encodeAtOnce,
  encodeInTurns,
  rawWriter,
  toEncodeStream,
  type EncodeOptions,
  type EncodeStreamOptions,
} from './encode/index.js';

/** Compresses bytes, or the UTF-8 of a string, to raw DEFLATE. */
export function encode(input: BytesOrString, options: EncodeOptions = {}): Uint8Array<ArrayBuffer> {
  return encodeAtOnce(rawWriter, input, options);
}

/** Like `encode`, on workers. `input` must stay as it is until the promise settles. */
export function encodeAsync(
  input: BytesOrString,
  options: EncodeStreamOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return encodeInTurns(rawWriter, input, options);
}

/** A stream that compresses in constant memory, to the same bytes as `encode`. */
export function encodeStream(options: EncodeStreamOptions = {}): EncodingStream {
  return toEncodeStream(rawWriter, options);
}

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
