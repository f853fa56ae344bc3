/** Reads and writes FLAC, the lossless audio format of RFC 9639. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type DecodingStream,
} from '@dopql/internal';
export type { Progress } from '@dopql/internal/workers';
export type { Audio, AudioFormat, Info, Picture, Samples, Tags } from './audio.js';
