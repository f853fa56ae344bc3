/** pako's compressing class and functions. */
import { binaryString, type Bytes, type Data } from '../data.js';
import type { Dialect } from '../dialect.js';
import { runAtOnce, streamClass, type Stream } from '../stream.js';
import { Compressor, type DeflateOptions } from './compressor.js';

const CHUNK_SIZE = 2 ** 14;

export interface DeflateStream<Chunk = Bytes> extends Stream<DeflateOptions, Chunk> {
  /** The output that the default `onData` has collected. */
  chunks: Bytes[];
  /** The output, once the stream has ended without an error, or after a `Z_SYNC_FLUSH`. */
  result: Bytes;
}

export interface DeflateClass<Chunk> {
  new (options?: DeflateOptions): DeflateStream<Chunk>;
  prototype: DeflateStream<Chunk>;
}

export interface DeflateFunction {
  (data: Data, options: DeflateOptions & { to: 'string' }): string;
  (data: Data, options?: DeflateOptions): Bytes;
}

export function deflateClass<Chunk = Bytes>(dialect: Dialect): DeflateClass<Chunk> {
  return streamClass<DeflateStream<Chunk>>('Deflate', dialect, CHUNK_SIZE, ({ options }) => ({
    coder: new Compressor(options, dialect),
    toText: binaryString,
  }));
}

/** `format` overrides the caller's options. */
export function deflateFunction(dialect: Dialect, format?: DeflateOptions): DeflateFunction {
  return function deflate(data: Data, given?: DeflateOptions): Bytes | string {
    const options = format ? { ...given, ...format } : (given ?? {});
    const bytes = runAtOnce(new Compressor(options, dialect), data, options);
    return options.to === 'string' ? binaryString(bytes) : bytes;
  } as DeflateFunction;
}
