/** The options of the decoders. */
import type { BytesInput, OutputLimitOptions, TruncationOptions } from '@dopql/internal';
import type { AsyncOptions } from '@dopql/internal/workers';

/** What a gzip member says of its data. */
export interface GzipHeader {
  /**
   * The original file's name. It comes from the input, so do not use it as a path without checking
   * it.
   */
  name: string | undefined;
  /** When the original was last changed, in seconds since 1970. 0 means unknown. */
  mtime: number;
  /** The header's comment. */
  comment: string | undefined;
  /** The header's extra field, with its subfields' own headers. */
  extra: Uint8Array<ArrayBuffer> | undefined;
  /** The code of the operating system in RFC 1952, such as 3 for Unix. 255 means unknown. */
  os: number;
  /** Where the member starts in the whole input. */
  offset: number;
}

/** Options of every decoder. */
export interface CommonOptions extends OutputLimitOptions, TruncationOptions {
  /** Gives the data even if a checksum or gzip's length does not match. That data may be damaged. */
  ignoreChecksum?: boolean;
}

/** Reports ignored bytes after the end of the data. */
export interface TrailingDataOptions {
  /** Called once with the offset of any bytes that follow the end of the data. */
  onTrailingData?: (offset: number) => void;
}

/** Options of `decodePrefix` for raw DEFLATE and zlib. */
export interface DecodePrefixOptions extends CommonOptions {
  /** The preset dictionary that the data was written with. */
  dictionary?: BytesInput;
}

/** Options of `decode` and `createDecoder` for raw DEFLATE and zlib. */
export interface DecodeOptions extends DecodePrefixOptions, TrailingDataOptions {}

/** Options of the streams and of `decodeAsync`. A stream has no `maxOutputLength` by default. */
export interface DecodeStreamOptions extends DecodeOptions, AsyncOptions {}

/** Options of `gzip.decodePrefix`. */
export interface GzipDecodePrefixOptions extends CommonOptions {
  /** Called for each member, before any of its data is emitted. */
  onHeader?: (header: GzipHeader) => void;
}

/** Options of `gzip.decode` and `gzip.createDecoder`. */
export interface GzipDecodeOptions extends GzipDecodePrefixOptions, TrailingDataOptions {}

/** Options of gzip's streams and of `gzip.decodeAsync`. A stream has no `maxOutputLength` by default. */
export interface GzipDecodeStreamOptions extends GzipDecodeOptions, AsyncOptions {}

/** Options of `auto.decodePrefix`. Each applies to the formats that have it. */
export interface AutoDecodePrefixOptions extends DecodePrefixOptions, GzipDecodePrefixOptions {}

/** Options of `auto.decode` and `auto.createDecoder`. */
export interface AutoDecodeOptions extends AutoDecodePrefixOptions, TrailingDataOptions {}

/** Options of `auto`'s streams and of `auto.decodeAsync`. A stream has no `maxOutputLength` by default. */
export interface AutoDecodeStreamOptions extends AutoDecodeOptions, AsyncOptions {}

/** What the code that all formats share may be given. */
export type AnyOptions = AutoDecodeStreamOptions;
