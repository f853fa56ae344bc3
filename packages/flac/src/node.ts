/** Converts between WAV and FLAC files as streams of node:stream. */
import {
  toNodeStream,
  type CodecTransform,
  type NodeStreamOptions,
} from '@dopql/internal/node-stream';
import { toWavCoder, type ToWavStreamOptions } from './decode/to-wav.js';
import { fromWavCoder, type FromWavStreamOptions } from './from-wav/from-wav.js';

export { CodecError, type CodecErrorCode } from '@dopql/internal';
export type { Progress } from '@dopql/internal/workers';
export type { CodecTransform, FromWavStreamOptions, NodeStreamOptions, ToWavStreamOptions };

/**
 * A `Transform` that converts a FLAC file to WAV, in constant memory. It emits Buffers.
 *
 * @example
 * ```js
 * import { createWriteStream } from 'node:fs';
 * import { pipeline } from 'node:stream/promises';
 * import { encode } from '@dopql/flac';
 * import { createToWavStream } from '@dopql/flac/node';
 *
 * const file = encode({ sampleRate: 8000, bitsPerSample: 16, channels: [new Int16Array(8000)] });
 * await pipeline([file], createToWavStream(), createWriteStream('silence.wav'));
 * ```
 */
export function createToWavStream(
  options: ToWavStreamOptions & NodeStreamOptions = {},
): CodecTransform {
  return toNodeStream(toWavCoder(options), options);
}

/** A `Transform` that converts a WAV file to FLAC, in constant memory. It emits Buffers. */
export function createFromWavStream(
  options: FromWavStreamOptions & NodeStreamOptions = {},
): CodecTransform {
  return toNodeStream(fromWavCoder(options), options);
}
