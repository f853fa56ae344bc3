/** The options of the decoders. */
import type { BytesInput, OutputLimitOptions, TruncationOptions } from '@dopql/internal';
import type { AsyncOptions } from '@dopql/internal/workers';

/** What a gzip member says of its data. */
export interface GzipHeader {
  /** The original file's name. It comes from the input, so it is no safe path. */
  name: string | undefined;
  /** When the original was last changed, in seconds since 1970. 0 means unknown. */
  mtime: number;
}

/** Options of every decoder. */
export interface CommonOptions extends OutputLimitOptions, TruncationOptions {}

/** Tells of bytes that are ignored. */
export interface TrailingDataOptions {
  /** Called once, with their offset, if bytes follow the end of the data. */
  onTrailingData?: (offset: number) => void;
}

/** Options of `decodePrefix` for raw DEFLATE and zlib. */
export interface DecodePrefixOptions extends CommonOptions {
  /** The preset dictionary that the data was written with. */
  dictionary?: BytesInput;
}

/** Options of `decode` for raw DEFLATE and zlib. */
export interface DecodeOptions extends DecodePrefixOptions, TrailingDataOptions {}

/** Options of the streams and of `decodeAsync`. A stream has no `maxOutputLength` by default. */
export interface DecodeStreamOptions extends DecodeOptions, AsyncOptions {}

/** Options of `gzip.decodePrefix`. */
export interface GzipDecodePrefixOptions extends CommonOptions {
  /** Called for each member, before any of its data is given. */
  onHeader?: (header: GzipHeader) => void;
}

/** Options of `gzip.decode`. */
export interface GzipDecodeOptions extends GzipDecodePrefixOptions, TrailingDataOptions {}

/** Options of gzip's streams and of `gzip.decodeAsync`. A stream has no `maxOutputLength` by default. */
export interface GzipDecodeStreamOptions extends GzipDecodeOptions, AsyncOptions {}

/** What the code that all formats share may be given. */
export type AnyOptions = DecodeStreamOptions & GzipDecodeStreamOptions;
