export { CodecError, type OutputLimitOptions } from '@dopql/internal';
export {
  ascii85,
  decode,
  decodeStream,
  encode,
  encodeStream,
  z85,
  type Base85Codec,
} from './codecs.js';
export type { Ascii85EncodeOptions, EncodeOptions, Z85EncodeOptions } from './options.js';
