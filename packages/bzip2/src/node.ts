/** Reads and writes .bz2 files as streams of node:stream. */
import {
  toNodeStream,
  type CodecTransform,
  type NodeStreamOptions,
} from '@dopql/internal/node-stream';
import { streamDecoder, type DecodeStreamOptions } from './decode/async.js';
import { streamEncoder, type EncodeStreamOptions } from './encode/async.js';

export { CodecError, type CodecErrorCode } from '@dopql/internal';
export type { Progress } from '@dopql/internal/workers';
export type { CodecTransform, DecodeStreamOptions, EncodeStreamOptions, NodeStreamOptions };

/**
 * A `Transform` that compresses to a .bz2 file, in constant memory. It emits Buffers.
 *
 * @example
 * ```js
 * import { createWriteStream } from 'node:fs';
 * import { pipeline } from 'node:stream/promises';
 * import { createEncodeStream } from '@dopql/bzip2/node';
 *
 * await pipeline(['to be'], createEncodeStream(), createWriteStream('data.bz2'));
 * ```
 */
export function createEncodeStream(
  options: EncodeStreamOptions & NodeStreamOptions = {},
): CodecTransform {
  return toNodeStream(streamEncoder(options), options);
}

/**
 * A `Transform` that decompresses a .bz2 file, in constant memory. It emits Buffers, and checks
 * each block's CRC before emitting the block.
 */
export function createDecodeStream(
  options: DecodeStreamOptions & NodeStreamOptions = {},
): CodecTransform {
  return toNodeStream(streamDecoder(options), options);
}
