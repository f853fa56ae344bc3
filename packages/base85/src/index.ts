export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type DecodedPrefix,
  type EncodingStream,
  type OutputLimitOptions,
  type StreamOptions,
  type TruncationOptions,
} from '@dopql/internal';
export {
  ascii85,
  decode,
  decodeStream,
  encode,
  encodeStream,
  z85,
  type Ascii85Codec,
  type Base85Codec,
} from './codecs.js';
export type {
  Ascii85EncodeOptions,
  DecodeOptions,
  EncodeOptions,
  Z85EncodeOptions,
} from './options.js';
