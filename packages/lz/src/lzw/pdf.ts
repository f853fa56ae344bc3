/** PDF's LZWDecode filter: ISO 32000-1, section 7.4.4. */
import {
  asBytes,
  bytesToEncode,
  checkOptions,
  type BytesInput,
  type BytesOrString,
  type DecodedPrefix,
} from '@dopql/internal';
import { integerOption } from '../options.js';
import type { Dialect } from './dialect.js';
import { decodeEmbedded, wholeInput } from './embedded.js';
import type { EmbeddedDecodeOptions } from './embedded.js';
import { encodeAsTiff, tiffDialect } from './tiff-dialect.js';

/** ISO 32000-1, table 1. */
const WHITE_SPACE = [0x00, 0x09, 0x0a, 0x0c, 0x0d, 0x20];

/** The filter's parameters, for both directions. */
export interface PdfLzwOptions {
  /** The stream's `EarlyChange`: 1, the default, widens codes one code early. */
  earlyChange?: 0 | 1;
}

/** For {@link pdfLzw}'s `decode` and `decodePrefix`. */
export interface PdfLzwDecodeOptions extends PdfLzwOptions, EmbeddedDecodeOptions {}

function pdfDialect(options: PdfLzwOptions): Dialect {
  checkOptions(options);
  return tiffDialect('PDF', integerOption(options.earlyChange, 'earlyChange', [0, 1], 1) === 1);
}

function encode(input: BytesOrString, options: PdfLzwOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  return encodeAsTiff(bytes, pdfDialect(options));
}

function decodePrefix(input: BytesInput, options: PdfLzwDecodeOptions = {}): DecodedPrefix {
  const bytes = asBytes(input);
  return decodeEmbedded(bytes, pdfDialect(options), options);
}

function decode(input: BytesInput, options: PdfLzwDecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const prefix = decodePrefix(bytes, options);
  // Many writers count the line end before `endstream` into the stream's length.
  while (WHITE_SPACE.includes(bytes[prefix.bytesRead])) prefix.bytesRead++;
  return wholeInput(prefix, bytes, options);
}

/**
 * PDF's LZWDecode filter. A predictor is a separate stage.
 *
 * @example
 * ```js
 * import { pdfLzw } from '@dopql/lz';
 *
 * console.log(new TextDecoder().decode(pdfLzw.decode(Uint8Array.of(32, 192, 160, 32)))); // => AAA
 * ```
 */
export const pdfLzw = {
  /** Compresses the content of a stream. */
  encode,
  /** Restores the content of a stream. The opening clear code may be missing, and white space may follow. */
  decode,
  /**
   * Decodes the data at the start of the input, such as an inline image, and returns `{ data,
   * bytesRead }`.
   */
  decodePrefix,
};
