/** The `.dopqlz` format: a diropql program, compressed into printable text. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
} from '@dopql/internal';
export { decodeAsync, type DecodeAsyncOptions } from './async/decode.js';
export { encodeAsync, type EncodeAsyncOptions } from './async/encode.js';
export { decode, type DecodeOptions } from './decode.js';
export { encode, type EncodeOptions } from './encode.js';
export { detectEncoding } from './envelope/encoding.js';
export { findAll, type Found } from './find.js';
export type { Header } from './header.js';
export { inspect, type Codeword, type Inspection, type StageSizes } from './inspect.js';
export { isPacked } from './envelope/magic.js';
export { pack, type PackOptions } from './pack.js';
export type { Progress, ProgressOptions } from './progress.js';
export { unpack, unpackPieces } from './unpack.js';
