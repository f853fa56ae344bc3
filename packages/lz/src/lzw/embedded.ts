/** What the readers of LZW inside a GIF, TIFF or PDF file share. */
import {
  CodecError,
  allowsTruncation,
  checkInteger,
  checkOutputLength,
  missingEnd,
  outputLimit,
  trailingData,
  type DecodedPrefix,
  type OutputLimitOptions,
  type TruncationOptions,
} from '@dopql/internal';
import { decodeAll, type Stretch } from './decoder.js';
import type { Dialect } from './dialect.js';

/** For reading LZW data that lies inside another file. */
export interface EmbeddedDecodeOptions extends OutputLimitOptions, TruncationOptions {
  /**
   * The length of the output, where the file states it. The reader stops there: it needs no end
   * code, and ignores whatever follows. Less data than this needs `allowTruncated`.
   */
  outputLength?: number;
}

/** Decodes up to the end code or the known length, or with `allowTruncated` as far as it can. */
export function decodeEmbedded(
  bytes: Uint8Array,
  dialect: Dialect,
  options: EmbeddedDecodeOptions,
  stretches: Iterable<Stretch> = [[0, bytes.length]],
): DecodedPrefix {
  const limit = outputLimit(options);
  const allowTruncated = allowsTruncation(options);
  const stopAt = options.outputLength;
  if (stopAt !== undefined) {
    checkOutputLength(checkInteger(stopAt, 'outputLength', 0, Number.MAX_SAFE_INTEGER), limit);
  }
  const decoded = decodeAll(bytes, stretches, dialect, { limit, stopAt });
  const { data, bytesRead, sawEndCode } = decoded;
  if (stopAt === undefined ? sawEndCode : data.length === stopAt) return { data, bytesRead };
  if (allowTruncated) return { data, bytesRead: sawEndCode ? bytesRead : decoded.inputEnd };
  if (!sawEndCode) throw missingEnd(`the ${dialect.name} codes`, decoded.inputEnd);
  throw new CodecError(
    'TRUNCATED',
    `the ${dialect.name} codes end at offset ${bytesRead}, after ${data.length} of ${stopAt} bytes; ` +
      'set allowTruncated to get those bytes',
    { offset: bytesRead, option: 'allowTruncated' },
  );
}

/** The data of a prefix that must be the whole input, unless its length was known. */
export function wholeInput(
  { data, bytesRead }: DecodedPrefix,
  bytes: Uint8Array,
  { outputLength }: EmbeddedDecodeOptions,
): Uint8Array<ArrayBuffer> {
  if (outputLength === undefined && bytesRead < bytes.length) throw trailingData(bytesRead);
  return data;
}
