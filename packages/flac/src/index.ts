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
export type { RangedSource } from '@dopql/sources';
export { decode, readInfo, type DecodeOptions } from './decode/decode.js';
export {
  createDecoder,
  type AudioPiece,
  type Decoder,
  type DecoderOptions,
} from './decode/decoder.js';
export { decodeRange, type AudioRange, type RangeOptions } from './decode/range.js';
export { toWav, toWavAsync, toWavStream, type ToWavStreamOptions } from './decode/to-wav.js';
