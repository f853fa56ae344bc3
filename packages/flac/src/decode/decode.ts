/** Decodes a whole file in one call. */
import { asBytes, outputLimit, type BytesInput, type OutputLimitOptions } from '@dopql/internal';
import type { Audio, Info } from '../audio.js';
import { Collector } from './collector.js';
import { Input } from './input.js';
import { readHeader, TAGS_AND_PICTURES } from './metadata.js';
import { Reader, type TrailingDataOptions } from './reader.js';

/** Options of {@link decode} and `toWav`. `maxOutputLength` counts the bytes of all channels. */
export interface DecodeOptions extends OutputLimitOptions, TrailingDataOptions {}

/**
 * Decodes a FLAC file, and checks both CRCs of every frame, the length and the MD5.
 *
 * @example
 * ```js
 * import { decode, encode } from '@dopql/flac';
 *
 * const file = encode({ sampleRate: 8000, bitsPerSample: 16, channels: [Int16Array.of(1, -2, 3)] });
 * console.log(decode(file).channels[0].join()); // => 1,-2,3
 * ```
 */
export function decode(bytes: BytesInput, options: DecodeOptions = {}): Audio {
  const input = new Input(asBytes(bytes));
  const limit = outputLimit(options);
  const reader = new Reader(input, readHeader(TAGS_AND_PICTURES), options);
  const info = reader.readHeader()?.info as Info;
  const collector = new Collector(info, info.length, input.bytes.length, limit);
  for (let batch; (batch = reader.next());) collector.add(batch);
  const { sampleRate, bitsPerSample, tags, pictures } = info;
  return { sampleRate, bitsPerSample, channels: collector.take(), tags, pictures };
}

/**
 * Reads a FLAC file's format, length, tags and pictures. `bytes` need hold only the start of the
 * file, up to its first frame.
 *
 * @example
 * ```js
 * import { encode, readInfo } from '@dopql/flac';
 *
 * const file = encode({ sampleRate: 8000, bitsPerSample: 16, channels: [new Int16Array(4000)] });
 * const { length = 0, sampleRate } = readInfo(file);
 * console.log(length / sampleRate); // => 0.5
 * ```
 */
export function readInfo(bytes: BytesInput): Info {
  const file = asBytes(bytes);
  const reading = readHeader(TAGS_AND_PICTURES);
  let step = reading.next();
  while (!step.done) step = reading.next(file.subarray(...step.value));
  return step.value.info as Info;
}
