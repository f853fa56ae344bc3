/** Adaptive order-0 coding of bytes, specified in FORMAT.md. Each block starts a fresh model. */
import {
  asBytes,
  ByteReader,
  bytesToEncode,
  ByteWriter,
  outputLimit,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { decodeBlocks, readBlocks, VERSION, writeBlocks } from '../blocks/blocks.js';
import { kernel } from '../generated/adaptive.js';
import { decodeInKernel, encodeInKernel } from '../blocks/in-kernel.js';

/** The format's name in messages. */
export const FORMAT = 'adaptive range-coded';

/** A `BlockEncoder`. */
export function encodeAdaptiveBlock(block: Uint8Array): Uint8Array | undefined {
  return kernel.use(0, (instance) => encodeInKernel(instance, block));
}

/** A `BlockDecoder`. */
export function decodeAdaptiveBlock(
  coded: Uint8Array,
  length: number,
): Uint8Array<ArrayBuffer> | undefined {
  return kernel.use(0, (instance) => decodeInKernel(instance, coded, length));
}

/**
 * Compresses bytes to about their order-0 entropy, learning their frequencies on the way.
 *
 * @example
 * ```js
 * import { decode, encode } from '@dopql/arithmetic';
 *
 * const packed = encode('abracadabra');
 * console.log(new TextDecoder().decode(decode(packed))); // => abracadabra
 * ```
 */
export function encode(input: BytesOrString): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  const output = new ByteWriter();
  output.writeByte(VERSION);
  return writeBlocks(output, bytes, encodeAdaptiveBlock);
}

/**
 * Restores what {@link encode} or `encodeStream` wrote.
 *
 * @example
 * ```js
 * import { decode, encode } from '@dopql/arithmetic';
 *
 * const bytes = decode(encode('abracadabra'), { maxOutputLength: 1000 });
 * console.log(bytes.length); // => 11
 * ```
 */
export function decode(
  input: BytesInput,
  options: OutputLimitOptions = {},
): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const reader = new ByteReader(bytes);
  reader.expectVersion(VERSION, FORMAT);
  return decodeBlocks(readBlocks(reader, limit), decodeAdaptiveBlock);
}
