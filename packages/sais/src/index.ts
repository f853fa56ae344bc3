export { CodecError } from '@dopql/internal';
export { suffixArray } from './suffix-array.js';
