/** The options of the encoders. */
import type { BytesInput } from '@dopql/internal';
import type { AsyncOptions } from '@dopql/internal/workers';

/** The options of every encoder. */
export interface LevelOptions {
  /** From 0, which only stores, to 9; or 10, which is much slower and parses near-optimally. Default 6, which -1 also means, as in zlib. */
  level?: number;
  /** From 9 to 15: no match reaches back more than 2^`windowBits` bytes. Default 15. */
  windowBits?: number;
}

/** Options of an encoder's `flush`. */
export interface FlushOptions {
  /** Keeps later output from referring to earlier input. This is zlib's full flush. */
  reset?: boolean;
}

/** The option of the encoding streams. */
export interface FlushEachChunkOptions {
  /** Flushes after each chunk, so that the reader can decode it at once. `encodeAsync` ignores it. */
  flushEachChunk?: boolean;
}

/** Options of `encode` and `createEncoder` for raw DEFLATE and zlib. */
export interface EncodeOptions extends LevelOptions {
  /** Bytes that matches may refer to as if they came before the input. The reader needs them too. */
  dictionary?: BytesInput;
}

/** Options of the streams and of `encodeAsync`. */
export interface EncodeStreamOptions extends EncodeOptions, AsyncOptions, FlushEachChunkOptions {}

/** Options of `gzip.encode` and `gzip.createEncoder`. */
export interface GzipEncodeOptions extends LevelOptions {
  /** The original file's name, which is written as UTF-8. None by default. */
  name?: string;
  /** When the original was last changed, in seconds since 1970. Default 0, which means unknown. */
  mtime?: number;
  /** A comment, which is written as UTF-8. None by default. */
  comment?: string;
  /** The header's extra field, of up to 65,535 bytes, with its subfields' own headers. None by default. */
  extra?: BytesInput;
  /** The code of the operating system in RFC 1952, such as 3 for Unix. Default 255, which means unknown. */
  os?: number;
}

/** Options of gzip's streams and of `gzip.encodeAsync`. */
export interface GzipEncodeStreamOptions
  extends GzipEncodeOptions, AsyncOptions, FlushEachChunkOptions {}

/** What the code that all formats share may be given. */
export type AnyEncodeOptions = EncodeStreamOptions & GzipEncodeStreamOptions;
