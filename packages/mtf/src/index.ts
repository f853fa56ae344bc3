export { CodecError, type BytesInput, type BytesOrString } from '@dopql/internal';
export { decode } from './decode.js';
export { encode } from './encode.js';
export type { Alphabet, MtfOptions } from './options.js';
