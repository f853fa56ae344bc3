/** Reads and writes .bz2 files: in one call, as streams, on workers and block by block. */
export {
  CodecError,
  type BytesInput,
  type BytesOrString,
  type DecodingStream,
  type EncodingStream,
} from '@dopql/internal';
export { decode, type DecodeOptions } from './decode/decode.js';
export { decodeAsync, decodeStream, type DecodeStreamOptions } from './decode/async.js';
export { encode, type EncodeOptions } from './encode/encode.js';
export { encodeAsync, encodeStream, type EncodeStreamOptions } from './encode/async.js';
export { decodeBlock, listBlocks, type BlockInfo } from './random-access/blocks.js';
export type { Progress } from './workers/async-run.js';
