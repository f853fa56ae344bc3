/** Reads and writes FLAC, the lossless audio format of RFC 9639. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type DecodingStream,
} from '@dopql/internal';
export type { Progress } from '@dopql/internal/workers';
export type { Audio, AudioFormat, Info, Picture, Samples, Tags } from './audio.js';
export {
  createEncoder,
  encode,
  type AudioInput,
  type Encoder,
  type EncoderFormat,
} from './encode/encode.js';
export type { EncodeOptions } from './encode/frames.js';
export type { MetadataInput, PictureInput } from './encode/metadata.js';
export type { SamplesInput } from './encode/samples.js';
export {
  fromWav,
  fromWavAsync,
  fromWavStream,
  type FromWavAsyncOptions,
  type FromWavStreamOptions,
} from './from-wav/from-wav.js';
