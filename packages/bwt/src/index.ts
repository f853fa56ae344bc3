export { CodecError, type BytesInput, type BytesOrString, type IntoOptions } from '@dopql/internal';
export { decode } from './decode.js';
export { encode, type EncodeOptions } from './encode.js';
export type { Transformed } from './transformed.js';
