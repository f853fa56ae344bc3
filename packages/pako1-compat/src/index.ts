/** The API of pako 1, on top of `@dopql/deflate`. */
import {
  CONSTANTS,
  deflateClass,
  deflateFunction,
  inflateClass,
  inflateFunction,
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
/** Bytes, an array of byte values, or a string. */
export type Data = Uint8Array | number[] | string;

/** Compresses piece by piece. Each `Z_SYNC_FLUSH` calls `onEnd`, and so sets `result`. */
export const Deflate = /* @__PURE__ */ deflateClass<Data>(DIALECT);
export type Deflate = DeflateStream<Data>;

/** Compresses `data`, by default in the zlib format. A string is encoded as UTF-8. */
export const deflate = /* @__PURE__ */ deflateFunction(DIALECT);
/** As {@link deflate}, with no header or checksum. */
export const deflateRaw = /* @__PURE__ */ deflateFunction(DIALECT, { raw: true });
/** As {@link deflate}, in the gzip format. */
export const gzip = /* @__PURE__ */ deflateFunction(DIALECT, { gzip: true });

/**
 * Decompresses piece by piece, up to the end of the first gzip member.
 *
 * @example
 * ```js
 * import { gzip, Inflate } from '@dopql/pako1-compat';
 *
 * const inflator = new Inflate({ to: 'string' });
 * inflator.push([...gzip('a'), ...gzip('b')]);
 * console.log(inflator.result, inflator.strm.next_in); // => a 21
 * ```
 */
export const Inflate = /* @__PURE__ */ inflateClass<Data>(DIALECT);
export type Inflate = InflateStream<Data>;

/**
 * Decompresses zlib or gzip data. For invalid data it throws a string, such as `'incorrect header
 * check'`. As in pako 1, cut-off data gives part of the output, with no error.
 *
 * @example
 * ```js
 * import { deflate, inflate } from '@dopql/pako1-compat';
 *
 * console.log(inflate(deflate('to be'), { to: 'string' })); // => to be
 * ```
 */
export const inflate = /* @__PURE__ */ inflateFunction(DIALECT);
/** As {@link inflate}, for raw DEFLATE. */
export const inflateRaw = /* @__PURE__ */ inflateFunction(DIALECT, { raw: true });
/** Another name for {@link inflate}. */
export const ungzip = inflate;

/** Every export in one object, for `import pako from 'pako'`. */
const pako = /* @__PURE__ */ Object.assign(
  { Deflate, deflate, deflateRaw, gzip, Inflate, inflate, inflateRaw, ungzip },
  CONSTANTS,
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
  type Deflate = DeflateStream<Types['Data']>;
  type Inflate = InflateStream<Types['Data']>;
  type Data = Types['Data'];
  type Header = Types['Header'];
  type DeflateOptions = Types['DeflateOptions'];
  type DeflateFunctionOptions = DeflateOptions;
  type InflateOptions = Types['InflateOptions'];
  type InflateFunctionOptions = InflateOptions;
  type FlushValues = number;
  type StrategyValues = number;
  type ReturnCodes = number;
}

export default pako;
