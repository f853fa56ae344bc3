/** Adaptive order-0 coding of bytes, specified in the README. Each block starts a fresh model. */
import {
  ByteReader,
  ByteWriter,
  checkBytes,
  outputLimit,
  type OutputLimitOptions,
} from '@dopql/internal';
import { AdaptiveModel } from './adaptive-model.js';
import { decodeBlocks, readBlocks, VERSION, writeBlocks } from './blocks.js';
import { RangeDecoder, RangeEncoder } from './range-coder.js';

/** The format's name in messages. */
export const FORMAT = 'adaptive range-coded';

/** A `BlockEncoder`. */
export function encodeAdaptiveBlock(block: Uint8Array): Uint8Array {
  const model = new AdaptiveModel(256);
  const encoder = new RangeEncoder();
  for (let i = 0; i < block.length; i++) model.encode(encoder, block[i]);
  return encoder.finish();
}

/** A `BlockDecoder`. */
export function decodeAdaptiveBlock(coded: Uint8Array, length: number): Uint8Array<ArrayBuffer> {
  const model = new AdaptiveModel(256);
  const decoder = new RangeDecoder(coded);
  const block = new Uint8Array(length);
  for (let i = 0; i < length; i++) block[i] = model.decode(decoder);
  decoder.finish();
  return block;
}

/** Compresses `bytes` to about their order-0 entropy, learning their frequencies on the way. */
export function encode(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  checkBytes(bytes);
  const output = new ByteWriter();
  output.writeByte(VERSION);
  return writeBlocks(output, bytes, encodeAdaptiveBlock);
}

/** Restores what {@link encode} or `encodeStream` wrote. */
export function decode(
  bytes: Uint8Array,
  options: OutputLimitOptions = {},
): Uint8Array<ArrayBuffer> {
  checkBytes(bytes);
  const limit = outputLimit(options);
  const reader = new ByteReader(bytes);
  reader.expectVersion(VERSION, FORMAT);
  return decodeBlocks(readBlocks(reader, limit), decodeAdaptiveBlock);
}
