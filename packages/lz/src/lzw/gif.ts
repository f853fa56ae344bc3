/** LZW as GIF has it: GIF89a, section 22 and appendix F. */
import {
  allocateBytes,
  allowsTruncation,
  asBytes,
  bytesToEncode,
  checkOptions,
  CodecError,
  missingEnd,
  type BytesInput,
  type BytesOrString,
  type DecodedPrefix,
} from '@dopql/internal';
import { invalidData } from '../fields.js';
import { booleanOption, integerOption } from '../options.js';
import { clearEvery, clearWhenStale } from './clearing.js';
import type { Stretch } from './decoder.js';
import { clearAndEndDialect, codesToFill, type Dialect } from './dialect.js';
import { decodeEmbedded, wholeInput } from './embedded.js';
import type { EmbeddedDecodeOptions } from './embedded.js';
import { encodeAll } from './encoder.js';

/** The minimum code sizes that the standard allows. */
const WRITTEN_SIZES = [2, 8] as const;
/** Files in use also have 1 for two colours, and more than 8, as far as 12-bit codes have room. */
const READ_SIZES = [1, 11] as const;
const SUB_BLOCK = 255;

/** The layout of GIF data, for both directions. */
export interface GifLzwOptions {
  /**
   * The bits of a pixel: from 2 to 8 for writing, and from 1 to 11 for reading. Default 8. With
   * `subBlocks`, the reader takes it from the data.
   */
  minCodeSize?: number;
  /**
   * False, the default, for the bare codes. True for image data as it stands in a file: the minimum
   * code size in a byte, the codes in sub-blocks of up to 255 bytes, and an empty sub-block.
   */
  subBlocks?: boolean;
}

/** For {@link gifLzw}'s `encode`. */
export interface GifLzwEncodeOptions extends GifLzwOptions {
  /**
   * Keeps a full table while it compresses well. Some old decoders do not support this. Default
   * false.
   */
  deferClear?: boolean;
}

/** For {@link gifLzw}'s `decode` and `decodePrefix`. */
export interface GifLzwDecodeOptions extends GifLzwOptions, EmbeddedDecodeOptions {}

const gifDialect = (minCodeSize: number): Dialect => clearAndEndDialect('GIF', minCodeSize, 12);

function readLayout(
  options: GifLzwOptions,
  sizes: readonly [number, number],
): Required<GifLzwOptions> {
  checkOptions(options);
  return {
    minCodeSize: integerOption(options.minCodeSize, 'minCodeSize', sizes, 8),
    subBlocks: booleanOption(options.subBlocks, 'subBlocks', false),
  };
}

function checkPixels(pixels: Uint8Array, minCodeSize: number): void {
  if (minCodeSize === 8) return;
  for (let offset = 0; offset < pixels.length; offset++) {
    if (pixels[offset] >> minCodeSize === 0) continue;
    throw new CodecError(
      'INVALID_ARGUMENT',
      `the pixel ${pixels[offset]} at offset ${offset} is too large for a minCodeSize of ${minCodeSize}`,
      { offset, option: 'minCodeSize' },
    );
  }
}

function toSubBlocks(codes: Uint8Array, minCodeSize: number): Uint8Array<ArrayBuffer> {
  const framed = allocateBytes(codes.length + Math.ceil(codes.length / SUB_BLOCK) + 2);
  framed[0] = minCodeSize;
  for (let from = 0, to = 1; from < codes.length; from += SUB_BLOCK, to += SUB_BLOCK + 1) {
    const block = codes.subarray(from, from + SUB_BLOCK);
    framed[to] = block.length;
    framed.set(block, to + 1);
  }
  return framed;
}

/** The offset after the empty sub-block. It lies beyond the input if that is cut off. */
function endOfSubBlocks(bytes: Uint8Array): number {
  let at = 1;
  while (at < bytes.length && bytes[at] !== 0) at += 1 + bytes[at];
  return at + 1;
}

/** What there is of the sub-blocks before `end`. */
function* subBlocksBefore(end: number, bytes: Uint8Array): Generator<Stretch> {
  for (let start = 1; start < end; start += 1 + bytes[start]) {
    yield [start + 1, Math.min(start + 1 + bytes[start], end)];
  }
}

function readCodeSize(bytes: Uint8Array): number {
  // An empty input has no codes, so any size will do to find that it is cut off.
  const [size = 8] = bytes;
  if (size >= READ_SIZES[0] && size <= READ_SIZES[1]) return size;
  throw invalidData('the minimum code size', 0, `is ${size}, not from 1 to 11`);
}

function encode(input: BytesOrString, options: GifLzwEncodeOptions = {}): Uint8Array<ArrayBuffer> {
  const pixels = bytesToEncode(input);
  const { minCodeSize, subBlocks } = readLayout(options, WRITTEN_SIZES);
  const deferClear = booleanOption(options.deferClear, 'deferClear', false);
  checkPixels(pixels, minCodeSize);
  const dialect = gifDialect(minCodeSize);
  const clearing = deferClear ? clearWhenStale(dialect) : clearEvery(codesToFill(dialect));
  const codes = encodeAll(pixels, { dialect, clearing, opensWithClear: true });
  return subBlocks ? toSubBlocks(codes, minCodeSize) : codes;
}

function decodePrefix(input: BytesInput, options: GifLzwDecodeOptions = {}): DecodedPrefix {
  const bytes = asBytes(input);
  const { minCodeSize, subBlocks } = readLayout(options, READ_SIZES);
  if (!subBlocks) return decodeEmbedded(bytes, gifDialect(minCodeSize), options);
  const dialect = gifDialect(readCodeSize(bytes));
  const end = endOfSubBlocks(bytes);
  const bytesRead = Math.min(end, bytes.length);
  const { data } = decodeEmbedded(bytes, dialect, options, subBlocksBefore(bytesRead, bytes));
  if (end > bytes.length && options.outputLength === undefined && !allowsTruncation(options)) {
    throw missingEnd('the GIF sub-blocks', bytes.length);
  }
  return { data, bytesRead };
}

function decode(input: BytesInput, options: GifLzwDecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  return wholeInput(decodePrefix(bytes, options), bytes, options);
}

/**
 * The LZW of GIF images: bare codes, or with `subBlocks` the image data as a file holds it.
 *
 * @example
 * ```js
 * import { gifLzw } from '@dopql/lz';
 *
 * const imageData = Uint8Array.of(2, 2, 140, 83, 0);
 * console.log(gifLzw.decode(imageData, { subBlocks: true }).join(' ')); // => 1 1 1 1
 * ```
 */
export const gifLzw = {
  /** Compresses palette indices, one a byte. */
  encode,
  /** Restores the palette indices. Supports deferred clear codes. */
  decode,
  /** Decodes the data at the start of the input, and returns `{ data, bytesRead }`. */
  decodePrefix,
};
