/** Plain LZW, in a format of our own; see FORMAT.md. */
import {
  asBytes,
  ByteReader,
  bytesToEncode,
  checkOptions,
  outputLimit,
  refuseOption,
  trailingData,
  truncated,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
} from '@dopql/internal';
import { invalidData, readLength, readSetting } from '../fields.js';
import { integerOption } from '../options.js';
import { clearWhenStale } from './clearing.js';
import { decodeCodes, encodeCodes } from './codes.js';
import { decodeAll } from './decoder.js';
import { clearAndEndDialect } from './dialect.js';
import { encodeAll } from './encoder.js';

const VERSION = 1;
const WIDTHS = [9, 16] as const;

/** For {@link lzw}'s `encode`. */
export interface LzwOptions {
  /** The widest code, from 9 to 16 bits. Default 16. */
  maxBits?: number;
}

function encode(input: BytesOrString, options: LzwOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = bytesToEncode(input);
  checkOptions(options);
  const maxBits = integerOption(options.maxBits, 'maxBits', WIDTHS, 16);
  const dialect = clearAndEndDialect('LZW', 8, maxBits);
  return encodeAll(bytes, { dialect, clearing: clearWhenStale(dialect) }, (output) => {
    output.writeByte(VERSION);
    output.writeVarint(maxBits);
    output.writeVarint(bytes.length);
  });
}

function decode(input: BytesInput, options: OutputLimitOptions = {}): Uint8Array<ArrayBuffer> {
  const bytes = asBytes(input);
  const limit = outputLimit(options);
  const reader = new ByteReader(bytes);
  reader.expectVersion(VERSION, 'LZW');
  const dialect = clearAndEndDialect('LZW', 8, readSetting(reader, 'the widest code', WIDTHS));
  const length = readLength(reader, limit);
  // One byte more than stated is enough to show that the codes hold too much.
  const bounds = { limit: Infinity, stopAt: length + 1 };
  const decoded = decodeAll(bytes, [[reader.offset, bytes.length]], dialect, bounds);
  const { data, sawEndCode, bytesRead, spareBits } = decoded;
  if (!sawEndCode && data.length <= length) throw truncated('the LZW codes', bytes.length);
  const last = bytesRead - 1;
  if (data.length !== length) {
    throw invalidData(
      'the code',
      last,
      `does not end the data at the stated length of ${length} bytes`,
    );
  }
  if (bytesRead < bytes.length) throw trailingData(bytesRead);
  if (bytes[last] >> (8 - spareBits) !== 0) throw invalidData('the padding', last, 'is not zero');
  refuseOption(options, 'outputLength', 'take a subarray of the result', length);
  return data;
}

/**
 * LZW with codes that widen as the table grows, and a new table when compression gets worse.
 *
 * @example
 * ```js
 * import { lzw } from '@dopql/lz';
 *
 * const packed = lzw.encode('to be or not to be');
 * console.log(new TextDecoder().decode(lzw.decode(packed))); // => to be or not to be
 * ```
 */
export const lzw = {
  /** Compresses any bytes. The result states its version, code width and length. */
  encode,
  /** Restores what `encode` wrote. */
  decode,
  /** The codes as numbers, with no control codes, from a starting table of your choice. */
  encodeCodes,
  /** The bytes that a list of codes stands for. An error's `offset` counts codes. */
  decodeCodes,
};
