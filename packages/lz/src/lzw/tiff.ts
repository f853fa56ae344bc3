/** LZW as TIFF has it, compression 5: TIFF 6.0, section 13. */
import {
  asBytes,
  bytesToEncode,
  checkOptions,
  refuseOption,
  type BytesInput,
  type BytesOrString,
  type DecodedPrefix,
} from '@dopql/internal';
import { clearAndEndDialect } from './dialect.js';
import { decodeEmbedded, wholeInput } from './embedded.js';
import type { EmbeddedDecodeOptions } from './embedded.js';
import { encodeAsTiff, tiffDialect } from './tiff-dialect.js';

function encode(input: BytesOrString): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  return encodeAsTiff(bytes, tiffDialect('TIFF', true));
}

function decodePrefix(input: BytesInput, options: EmbeddedDecodeOptions = {}): DecodedPrefix {
  const bytes = asBytes(input);
  checkOptions(options);
  refuseOption(options, 'earlyChange', 'use pdfLzw', 1);
  // Early writers packed codes as GIF does. The clear code that opens every strip tells which.
  const isOldStyle = bytes[0] === 0 && (bytes[1] & 1) === 1;
  const dialect = isOldStyle ? clearAndEndDialect('TIFF', 8, 12) : tiffDialect('TIFF', true);
  return decodeEmbedded(bytes, dialect, options);
}

function decode(input: BytesInput, options: EmbeddedDecodeOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  return wholeInput(decodePrefix(bytes, options), bytes, options);
}

/**
 * The LZW of one TIFF strip or tile. A predictor is a separate stage.
 *
 * @example
 * ```js
 * import { tiffLzw } from '@dopql/lz';
 *
 * const strip = tiffLzw.encode(Uint8Array.of(7, 7, 7, 7));
 * console.log(tiffLzw.decode(strip, { outputLength: 4 }).join(' ')); // => 7 7 7 7
 * ```
 */
export const tiffLzw = {
  /** Compresses one strip or tile. */
  encode,
  /** Restores one strip or tile. Pass `outputLength` to read those with a faulty end. */
  decode,
  /** Decodes the strip at the start of the input, and returns `{ data, bytesRead }`. */
  decodePrefix,
};
