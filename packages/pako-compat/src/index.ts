/** The API of pako 2, on top of `@dopql/deflate`. */
import {
  CONSTANTS,
  deflateClass,
  deflateFunction,
  inflateClass,
  inflateFunction,
  type Bytes,
  type Data,
  type DeflateOptions,
  type DeflateStream,
  type Header,
  type InflateOptions,
  type InflateStream,
} from '@dopql/pako-core';
import { DIALECT } from './dialect.js';

export * from '@dopql/pako-core/constants';
export type { DeflateOptions, Header, InflateOptions };
export type DeflateFunctionOptions = DeflateOptions;
export type InflateFunctionOptions = InflateOptions;
export type { Data };
/** The bytes that the functions return. */
export type Uint8ArrayReturnType = Bytes;

/** pako 3 asks for text by `toText`. An override of every version must not give it bytes instead. */
type AsText = { to: 'string' } | { toText: true };

export const Z_MEM_ERROR = -4;
/** Flush modes, statuses, levels and strategies, by zlib's names. */
export const constants = /* @__PURE__ */ Object.assign({ Z_MEM_ERROR } as const, CONSTANTS);
export type constants = number;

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
export const Deflate = /* @__PURE__ */ deflateClass(DIALECT);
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
export const deflate = /* @__PURE__ */ deflateFunction(DIALECT);
/** As {@link deflate}, with no header or checksum. */
export const deflateRaw = /* @__PURE__ */ deflateFunction(DIALECT, { raw: true });
/** As {@link deflate}, in the gzip format. */
export const gzip = /* @__PURE__ */ deflateFunction(DIALECT, { gzip: true });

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
export const Inflate = /* @__PURE__ */ inflateClass(DIALECT);
export type Inflate = InflateStream;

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
export const inflate = /* @__PURE__ */ inflateFunction<AsText>(DIALECT);
/** As {@link inflate}, for raw DEFLATE. */
export const inflateRaw = /* @__PURE__ */ inflateFunction<AsText>(DIALECT, { raw: true });
/** Another name for {@link inflate}. */
export const ungzip = inflate;

/** Every export in one object, for `import pako from 'pako'`. */
const pako = /* @__PURE__ */ Object.assign(
  { Deflate, deflate, deflateRaw, gzip, Inflate, inflate, inflateRaw, ungzip, constants },
  constants,
);

/** The types that a namespace member of the same name would hide. */
interface Types {
  Data: Data;
  Header: Header;
  DeflateOptions: DeflateOptions;
  InflateOptions: InflateOptions;
}

// Only a namespace lets a default import name types, as in `let inflator: pako.Inflate`.
// eslint-disable-next-line @typescript-eslint/no-namespace
declare namespace pako {
  type Deflate = DeflateStream;
  type Inflate = InflateStream;
  type Data = Types['Data'];
  type Header = Types['Header'];
  type DeflateOptions = Types['DeflateOptions'];
  type DeflateFunctionOptions = DeflateOptions;
  type InflateOptions = Types['InflateOptions'];
  type InflateFunctionOptions = InflateOptions;
  type FlushValues = number;
  type StrategyValues = number;
  type ReturnCodes = number;
  type Uint8ArrayReturnType = Bytes;
  type constants = number;
}

export default pako;
