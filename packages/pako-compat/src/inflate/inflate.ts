/** pako's decompressing class and functions. */
import { decodeText } from '@dopql/internal';
import type { Bytes, Data } from '../data.js';
import type { ParsedHeader } from '../gzip-header.js';
import { callable, runAtOnce, Stream } from '../stream.js';
import { Decompressor, type InflateOptions } from './decompressor.js';
import { utf8Decoder } from './text.js';

const CHUNK_SIZE = 2 ** 16;

export class InflateStream extends Stream<Uint8Array | string> {
  /** The options that it was made with. */
  options: InflateOptions;
  /** The header of the first gzip member, once `header.done` is true. */
  header: ParsedHeader;

  constructor(given?: InflateOptions) {
    const options = { ...given, chunkSize: given?.chunkSize ?? CHUNK_SIZE };
    const decompressor = new Decompressor(options, true);
    super(decompressor, options.chunkSize, options.to === 'string' ? utf8Decoder() : undefined);
    this.options = options;
    this.header = decompressor.header;
  }
}

/**
 * Decompresses piece by piece. It finds the end of the data by itself.
 *
 * @example
 * ```js
 * import { deflate, Inflate } from '@dopql/pako-compat';
 *
 * const inflator = new Inflate({ to: 'string' });
 * inflator.push(deflate('to be'));
 * if (inflator.err) throw new Error(inflator.msg);
 * console.log(inflator.result); // => to be
 * ```
 */
export const Inflate = /* @__PURE__ */ callable(InflateStream);
export type Inflate = InflateStream;

/** pako 3 asks for text by `toText`. An override of every version must not give it bytes instead. */
type AsText = InflateOptions & ({ to: 'string' } | { toText: true });

/**
 * Decompresses zlib or gzip data. For invalid data it throws a string, such as `'incorrect header
 * check'`.
 *
 * @example
 * ```js
 * import { deflate, inflate } from '@dopql/pako-compat';
 *
 * console.log(inflate(deflate('to be'), { to: 'string' })); // => to be
 * ```
 */
export function inflate(data: Data, options: AsText): string;
export function inflate(data: Data, options?: InflateOptions): Bytes;
export function inflate(
  data: Data,
  options?: InflateOptions & { toText?: boolean },
): Bytes | string {
  const bytes = runAtOnce(new Decompressor(options ?? {}, false), data);
  return options?.to === 'string' || options?.toText ? decodeText(bytes) : bytes;
}

/** As {@link inflate}, for raw DEFLATE. */
export function inflateRaw(data: Data, options: AsText): string;
export function inflateRaw(data: Data, options?: InflateOptions): Bytes;
export function inflateRaw(data: Data, options?: InflateOptions): Bytes | string {
  return inflate(data, { ...options, raw: true });
}

/** Another name for {@link inflate}. */
export const ungzip = inflate;
