/** The encoders. Each takes the format's writer as its first argument. */
export { encodeInTurns, toEncodeStream, streamEncoder } from './async.js';
export { encodeAtOnce } from './encode.js';
export { SyncEncoder, type Encoder } from './encoder.js';
export type {
  AnyEncodeOptions,
  EncodeOptions,
  EncodeStreamOptions,
  FlushOptions,
  GzipEncodeOptions,
  GzipEncodeStreamOptions,
} from './options.js';
export { gzipWriter, rawWriter, zlibWriter, type Writer } from './wrappers.js';
