export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type Runs,
} from '@dopql/internal';
export { decode, decodeRuns } from './decode.js';
export { encode, encodeRuns } from './encode.js';
export type { Alphabet, AlphabetOptions, MtfOptions } from './options.js';
