/** Arithmetic coding: byte codecs, a range coder with models, and exact intervals. */
export { CodecError, type OutputLimitOptions, type StreamOptions } from '@dopql/internal';
export { AdaptiveModel, type AdaptiveModelOptions } from './adaptive-model.js';
export { decode, encode } from './adaptive.js';
export type { Probabilities, Probability } from './distribution.js';
export { exact, type ExactDecodeOptions, type Interval, type Message } from './exact.js';
export type { Fraction } from './fraction.js';
export type { PpmDecodeOptions, PpmOptions } from './ppm-settings.js';
export { ppm } from './ppm.js';
export { RangeDecoder, RangeEncoder } from './range-coder.js';
export { StaticModel } from './static-model.js';
export { staticRange } from './static-range.js';
export { decodeStream, encodeStream } from './streams.js';
