export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type IntoOptions,
  type Pieces,
  type ProgressOptions,
  type Runs,
} from '@dopql/internal';
export { decode } from './decode.js';
export { encode, type EncodeOptions } from './encode.js';
export { decodeRuns } from './runs/decode.js';
export type { Transformed, TransformedRuns } from './transformed.js';
export type { WordText } from './words/dictionary.js';
export { encodeWords } from './words/encode.js';
