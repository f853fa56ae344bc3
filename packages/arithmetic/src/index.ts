/** Arithmetic coding: byte codecs, a range coder with models, and exact intervals. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type DecodingStream,
  type EncodingStream,
  type OutputLimitOptions,
  type StreamOptions,
} from '@dopql/internal';
export { AdaptiveModel, type AdaptiveModelOptions } from './range-coder/adaptive-model.js';
export { decode, encode } from './adaptive/adaptive.js';
export type { Probabilities, Probability } from './exact/distribution.js';
export {
  type CodewordOptions,
  exact,
  type ExactDecodeOptions,
  type Interval,
  type Message,
} from './exact/exact.js';
export type { Fraction } from './exact/fraction.js';
export type { PpmDecodeOptions, PpmOptions } from './ppm/settings.js';
export { ppm } from './ppm/ppm.js';
export { RangeDecoder, RangeEncoder } from './range-coder/range-coder.js';
export { StaticModel } from './range-coder/static-model.js';
export { staticRange } from './static-range/static-range.js';
export { decodeStream, encodeStream } from './adaptive/streams.js';
