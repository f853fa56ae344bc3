/** LZW as GIF has it: GIF89a, section 22 and appendix F. */
import {
  ByteReader,
  CodecError,
  allocateBytes,
  checkBytes,
  checkOptions,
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

const CODE_SIZES = [2, 8] as const;
const SUB_BLOCK = 255;

/** The layout of GIF data, for both directions. */
export interface GifLzwOptions {
  /** The bits of a pixel, from 2 to 8. Default 8. With `subBlocks`, the reader takes it from the data. */
  minCodeSize?: number;
  /**
   * False, the default, for the bare codes. True for image data as it stands in a file: the minimum
   * code size in a byte, the codes in sub-blocks of up to 255 bytes, and an empty sub-block.
   */
  subBlocks?: boolean;
}

/** For {@link gifLzw}'s `encode`. */
export interface GifLzwEncodeOptions extends GifLzwOptions {
  /** Keeps a full table for as long as it pays, which some old readers cannot follow. Default false. */
  deferClear?: boolean;
}

/** For {@link gifLzw}'s `decode` and `decodePrefix`. */
export interface GifLzwDecodeOptions extends GifLzwOptions, EmbeddedDecodeOptions {}

const gifDialect = (minCodeSize: number): Dialect => clearAndEndDialect('GIF', minCodeSize, 12);

function readLayout(options: GifLzwOptions): Required<GifLzwOptions> {
  checkOptions(options);
  return {
    minCodeSize: integerOption(options.minCodeSize, 'minCodeSize', CODE_SIZES, 8),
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

/** Finds the sub-blocks, the empty last one included. */
function* readSubBlocks(reader: ByteReader): Generator<Stretch> {
  for (let length = -1; length !== 0;) {
    length = reader.readByte('the GIF sub-blocks');
    reader.readBytes(length, 'a GIF sub-block');
    yield [reader.offset - length, reader.offset];
  }
}

function encode(pixels: Uint8Array, options: GifLzwEncodeOptions = {}): Uint8Array<ArrayBuffer> {
  checkBytes(pixels);
  const { minCodeSize, subBlocks } = readLayout(options);
  const deferClear = booleanOption(options.deferClear, 'deferClear', false);
  checkPixels(pixels, minCodeSize);
  const dialect = gifDialect(minCodeSize);
  const clearing = deferClear ? clearWhenStale(dialect) : clearEvery(codesToFill(dialect));
  const codes = encodeAll(pixels, { dialect, clearing, opensWithClear: true });
  return subBlocks ? toSubBlocks(codes, minCodeSize) : codes;
}

function decodePrefix(bytes: Uint8Array, options: GifLzwDecodeOptions = {}): DecodedPrefix {
  checkBytes(bytes);
  const { minCodeSize, subBlocks } = readLayout(options);
  if (!subBlocks) return decodeEmbedded(bytes, gifDialect(minCodeSize), options);
  const reader = new ByteReader(bytes);
  const codeSize = reader.readByte('the minimum code size');
  if (codeSize < CODE_SIZES[0] || codeSize > CODE_SIZES[1]) {
    throw invalidData('the minimum code size', 0, `is ${codeSize}, not from 2 to 8`);
  }
  const { data } = decodeEmbedded(bytes, gifDialect(codeSize), options, readSubBlocks(reader));
  return { data, bytesRead: reader.offset };
}

function decode(bytes: Uint8Array, options: GifLzwDecodeOptions = {}): Uint8Array<ArrayBuffer> {
  return wholeInput(decodePrefix(bytes, options), bytes, options);
}

/** The LZW of GIF images: bare codes, or with `subBlocks` the image data as a file holds it. */
export const gifLzw = {
  /** Compresses palette indices, one a byte. */
  encode,
  /** Restores the palette indices. Follows a full table that is not cleared. */
  decode,
  /** Decodes the data that `bytes` starts with, and says how long it was. */
  decodePrefix,
};
