/** The API of pako 1 and 2, on top of `@dopql/deflate`. */
import { constants } from './constants.js';
import type { Data } from './data.js';
import type { DeflateOptions } from './deflate/compressor.js';
import { Deflate, deflate, deflateRaw, gzip } from './deflate/deflate.js';
import type { Header } from './gzip-header.js';
import type { InflateOptions } from './inflate/decompressor.js';
import { Inflate, inflate, inflateRaw, ungzip } from './inflate/inflate.js';

export * from './constants.js';
export { Deflate, deflate, deflateRaw, gzip, Inflate, inflate, inflateRaw, ungzip };
export type { Data, DeflateOptions, Header, InflateOptions };
export type DeflateFunctionOptions = DeflateOptions;
export type InflateFunctionOptions = InflateOptions;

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
  type Deflate = InstanceType<typeof Deflate>;
  type Inflate = InstanceType<typeof Inflate>;
  type Data = Types['Data'];
  type Header = Types['Header'];
  type DeflateOptions = Types['DeflateOptions'];
  type DeflateFunctionOptions = DeflateOptions;
  type InflateOptions = Types['InflateOptions'];
  type InflateFunctionOptions = InflateOptions;
}

export default pako;
