/** PDF's LZWDecode filter: ISO 32000-1, section 7.4.4. */
import { checkBytes, checkOptions, type DecodedPrefix } from '@dopql/internal';
import { integerOption } from '../options.js';
import type { Dialect } from './dialect.js';
import { decodeEmbedded, wholeInput } from './embedded.js';
import type { EmbeddedDecodeOptions } from './embedded.js';
import { encodeAsTiff, tiffDialect } from './tiff-dialect.js';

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

function encode(bytes: Uint8Array, options: PdfLzwOptions = {}): Uint8Array<ArrayBuffer> {
  checkBytes(bytes);
  return encodeAsTiff(bytes, pdfDialect(options));
}

function decodePrefix(bytes: Uint8Array, options: PdfLzwDecodeOptions = {}): DecodedPrefix {
  checkBytes(bytes);
  return decodeEmbedded(bytes, pdfDialect(options), options);
}

function decode(bytes: Uint8Array, options: PdfLzwDecodeOptions = {}): Uint8Array<ArrayBuffer> {
  return wholeInput(decodePrefix(bytes, options), bytes, options);
}

/** PDF's LZWDecode filter. A predictor is a separate step. */
export const pdfLzw = {
  /** Compresses the content of a stream. */
  encode,
  /** Restores the content of a stream. The opening clear code may be missing. */
  decode,
  /** Decodes the data that `bytes` starts with, as of an inline image, and says how long it was. */
  decodePrefix,
};
