/** Reads and writes .bz2 files: in one call, as streams, on workers and block by block. */
export { CodecError } from '@dopql/internal';
export { decode, type DecodeOptions } from './decode.js';
export { decodeAsync, decodeStream, type DecodeStreamOptions } from './decode-stream.js';
export { encode, type EncodeOptions } from './encode.js';
export { encodeAsync, encodeStream, type EncodeStreamOptions } from './encode-stream.js';
export { decodeBlock, listBlocks, type BlockInfo } from './random-access.js';
export type { Progress } from './task.js';
