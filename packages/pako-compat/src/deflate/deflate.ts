/** pako's compressing class and functions. */
import { binaryString, type Bytes, type Data } from '../data.js';
import { callable, runAtOnce, Stream } from '../stream.js';
import { Compressor, type DeflateOptions } from './compressor.js';

const CHUNK_SIZE = 2 ** 14;

export class DeflateStream extends Stream<Bytes> {
  /** The options that it was made with. */
  options: DeflateOptions;

  constructor(given?: DeflateOptions) {
    const options = { ...given, chunkSize: given?.chunkSize ?? CHUNK_SIZE };
    const toText = options.to === 'string' ? binaryString : undefined;
    super(new Compressor(options), options.chunkSize, toText);
    this.options = options;
  }
}

/**
 * Compresses piece by piece.
 *
 * @example
 * ```js
 * import { Deflate, ungzip } from '@dopql/pako-compat';
 *
 * const deflator = new Deflate({ gzip: true });
 * deflator.push('to be or ');
 * deflator.push('not to be', true);
 * console.log(ungzip(deflator.result, { to: 'string' })); // => to be or not to be
 * ```
 */
export const Deflate = /* @__PURE__ */ callable(DeflateStream);
export type Deflate = DeflateStream;

/**
 * Compresses `data`, by default in the zlib format. A string is encoded as UTF-8.
 *
 * @example
 * ```js
 * import { deflate, inflate } from '@dopql/pako-compat';
 *
 * const packed = deflate('to be', { level: 9 });
 * console.log(inflate(packed).length); // => 5
 * ```
 */
export function deflate(data: Data, options: DeflateOptions & { to: 'string' }): string;
export function deflate(data: Data, options?: DeflateOptions): Bytes;
export function deflate(data: Data, options?: DeflateOptions): Bytes | string {
  const bytes = runAtOnce(new Compressor(options ?? {}), data);
  return options?.to === 'string' ? binaryString(bytes) : bytes;
}

/** As {@link deflate}, with no header or checksum. */
export function deflateRaw(data: Data, options: DeflateOptions & { to: 'string' }): string;
export function deflateRaw(data: Data, options?: DeflateOptions): Bytes;
export function deflateRaw(data: Data, options?: DeflateOptions): Bytes | string {
  return deflate(data, { ...options, raw: true });
}

/** As {@link deflate}, in the gzip format. */
export function gzip(data: Data, options: DeflateOptions & { to: 'string' }): string;
export function gzip(data: Data, options?: DeflateOptions): Bytes;
export function gzip(data: Data, options?: DeflateOptions): Bytes | string {
  return deflate(data, { ...options, gzip: true });
}
