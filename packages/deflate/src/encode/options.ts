/** The options of the encoders. */
import type { BytesInput } from '@dopql/internal';
import type { AsyncOptions } from '@dopql/internal/workers';

/** The option of every encoder. */
export interface LevelOptions {
  /** From 0, which only stores, to 9; or 10, which is much slower and parses near-optimally. Default 6. */
  level?: number;
}

/** Options of `encode` for raw DEFLATE and zlib. */
export interface EncodeOptions extends LevelOptions {
  /** Bytes that matches may refer to as if they came before the input. The reader needs them too. */
  dictionary?: BytesInput;
}

/** Options of the streams and of `encodeAsync`. */
export interface EncodeStreamOptions extends EncodeOptions, AsyncOptions {}

/** Options of `gzip.encode`. */
export interface GzipEncodeOptions extends LevelOptions {
  /** The original file's name, which is written as UTF-8. None by default. */
  name?: string;
  /** When the original was last changed, in seconds since 1970. Default 0, which means unknown. */
  mtime?: number;
}

/** Options of gzip's streams and of `gzip.encodeAsync`. */
export interface GzipEncodeStreamOptions extends GzipEncodeOptions, AsyncOptions {}

/** What the code that all formats share may be given. */
export type AnyEncodeOptions = EncodeStreamOptions & GzipEncodeStreamOptions;
