/** pako's decompressing class and functions. */
import type { Bytes, Data } from '../data.js';
import type { Dialect } from '../dialect.js';
import type { ParsedHeader } from '../gzip-header.js';
import { runAtOnce, streamClass, type Stream } from '../stream.js';
import { Decompressor, type InflateOptions } from './decompressor.js';
import { utf8Decoder } from './text.js';

export interface InflateStream<Chunk = Uint8Array | string> extends Stream<InflateOptions, Chunk> {
  /** The header of the first gzip member, once `header.done` is true. */
  header: ParsedHeader;
  /** The output that the default `onData` has collected. */
  chunks: (Uint8Array | string)[];
  /** The output, once the stream has ended without an error, or after a `Z_SYNC_FLUSH`. */
  get result(): Bytes | string;
  set result(value: Uint8Array | string);
}

export interface InflateClass<Chunk> {
  new (options?: InflateOptions): InflateStream<Chunk>;
  prototype: InflateStream<Chunk>;
}

/** `AsText` holds the options that ask for a string. */
export interface InflateFunction<AsText> {
  (data: Data, options: InflateOptions & AsText): string;
  (data: Data, options?: InflateOptions): Bytes;
}

export function inflateClass<Chunk = Uint8Array | string>(dialect: Dialect): InflateClass<Chunk> {
  return streamClass<InflateStream<Chunk>>(
    'Inflate',
    dialect,
    dialect.inflateChunkSize,
    (stream) => {
      const coder = new Decompressor(stream.options, dialect, true);
      stream.header = coder.header;
      return { coder, toText: utf8Decoder(dialect) };
    },
  );
}

/** `format` overrides the caller's options. */
export function inflateFunction<AsText = { to: 'string' }>(
  dialect: Dialect,
  format?: InflateOptions,
): InflateFunction<AsText> {
  return function inflate(
    data: Data,
    given?: InflateOptions & { toText?: boolean },
  ): Bytes | string {
    const options = format ? { ...given, ...format } : (given ?? {});
    const bytes = runAtOnce(new Decompressor(options, dialect, false), data, options);
    const isText = options.to === 'string' || (dialect.hasToText && options.toText);
    return isText ? utf8Decoder(dialect)(bytes, true) : bytes;
  } as InflateFunction<AsText>;
}
