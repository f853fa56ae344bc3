/** gzip, zlib and raw DEFLATE as streams of node:stream, which run in constant memory and emit Buffers. */
import { checkOptions } from '@dopql/internal';
import {
  toNodeStream,
  type CodecTransform,
  type NodeStreamOptions,
} from '@dopql/internal/node-stream';
import { AsyncRun } from '@dopql/internal/workers';
import { streamDecoder } from './decode/async.js';
import { autoReader } from './decode/auto.js';
import { gzipReader } from './decode/gzip.js';
import type {
  AnyOptions,
  AutoDecodeStreamOptions,
  DecodeStreamOptions,
  GzipDecodeStreamOptions,
} from './decode/options.js';
import { rawReader, zlibReader, type Reader } from './decode/wrappers.js';
import {
  gzipWriter,
  rawWriter,
  streamEncoder,
  zlibWriter,
  type AnyEncodeOptions,
  type EncodeStreamOptions,
  type GzipEncodeStreamOptions,
  type Writer,
} from './encode/index.js';
import {
  endsUnfinished,
  flush,
  FlushingEncoder,
  type FlushableTransform,
  type ZlibFlushOptions,
} from './node-flush.js';

export { CodecError, type CodecErrorCode } from '@dopql/internal';
export type { Progress } from '@dopql/internal/workers';
export type { GzipHeader } from './decode/options.js';
export type {
  AutoDecodeStreamOptions,
  CodecTransform,
  DecodeStreamOptions,
  EncodeStreamOptions,
  FlushableTransform,
  GzipDecodeStreamOptions,
  GzipEncodeStreamOptions,
};

/** The options of node:zlib's streams that only the Node streams here have. */
export interface ZlibStreamOptions extends NodeStreamOptions, ZlibFlushOptions {}

function encoder(
  writer: Writer,
  options: AnyEncodeOptions & ZlibStreamOptions,
): FlushableTransform {
  const coder = new FlushingEncoder(streamEncoder(writer, options), options);
  return Object.assign(toNodeStream(new AsyncRun(coder, options), options), {
    flush,
  }) as FlushableTransform;
}

function decoder(reader: Reader, options: AnyOptions & ZlibStreamOptions): CodecTransform {
  checkOptions(options);
  if (endsUnfinished(options) && options.allowTruncated === undefined) {
    options = Object.create(options, { allowTruncated: { value: true } });
  }
  return toNodeStream(streamDecoder(reader, options), options);
}

/**
 * A `Transform` that compresses to raw DEFLATE.
 *
 * @example
 * ```js
 * import { createWriteStream } from 'node:fs';
 * import { pipeline } from 'node:stream/promises';
 * import { createEncodeStream } from '@dopql/deflate/node';
 *
 * await pipeline(['to be'], createEncodeStream(), createWriteStream('data.deflate'));
 * ```
 */
export function createEncodeStream(
  options: EncodeStreamOptions & ZlibStreamOptions = {},
): FlushableTransform {
  return encoder(rawWriter, options);
}

/** A `Transform` that decompresses raw DEFLATE. */
export function createDecodeStream(
  options: DecodeStreamOptions & ZlibStreamOptions = {},
): CodecTransform {
  return decoder(rawReader, options);
}

/** zlib (RFC 1950). */
export const zlib = {
  /** A `Transform` that compresses to zlib data. */
  createEncodeStream: (options: EncodeStreamOptions & ZlibStreamOptions = {}): FlushableTransform =>
    encoder(zlibWriter, options),
  /**
   * A `Transform` that decompresses zlib data. The checksum is checked after the data is emitted.
   */
  createDecodeStream: (options: DecodeStreamOptions & ZlibStreamOptions = {}): CodecTransform =>
    decoder(zlibReader, options),
};

/** gzip (RFC 1952). */
export const gzip = {
  /** A `Transform` that compresses to a .gz file. */
  createEncodeStream: (
    options: GzipEncodeStreamOptions & ZlibStreamOptions = {},
  ): FlushableTransform => encoder(gzipWriter, options),
  /**
   * A `Transform` that decompresses a .gz file. A member's CRC is checked after its data is
   * emitted.
   */
  createDecodeStream: (options: GzipDecodeStreamOptions & ZlibStreamOptions = {}): CodecTransform =>
    decoder(gzipReader, options),
};

/** Decoding for input that may be gzip, zlib or raw DEFLATE. */
export const auto = {
  /** A `Transform` that decompresses any of the three formats. */
  createDecodeStream: (options: AutoDecodeStreamOptions & ZlibStreamOptions = {}): CodecTransform =>
    decoder(autoReader, options),
};
