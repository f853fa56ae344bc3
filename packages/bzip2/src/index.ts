/** Reads and writes .bz2 files: in one call, as streams, on workers, by block and by range. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type DecodedPrefix,
  type DecodingStream,
  type EncodingStream,
} from '@dopql/internal';
export { decode, decodePrefix, type DecodeOptions } from './decode/decode.js';
export { decodeAsync, decodeStream, type DecodeStreamOptions } from './decode/async.js';
export { encode, type EncodeOptions } from './encode/encode.js';
export { encodeAsync, encodeStream, type EncodeStreamOptions } from './encode/async.js';
export { decodeBlock, listBlocks, type BlockInfo } from './random-access/blocks.js';
export { createIndex } from './random-access/create-index.js';
export type { BlockIndex, IndexedBlock } from './random-access/index-format.js';
export { readRange, type ReadRangeOptions } from './random-access/read-range.js';
export type { RangedSource, SequentialSource } from '@dopql/sources';
export type { Progress } from '@dopql/internal/workers';
