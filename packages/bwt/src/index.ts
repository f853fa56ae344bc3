export { CodecError, type IntoOptions } from '@dopql/internal';
export { decode } from './decode.js';
export { encode, type EncodeOptions, type Transformed } from './encode.js';
