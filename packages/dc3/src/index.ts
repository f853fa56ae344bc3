export { CodecError, type Symbols } from '@dopql/internal';
export { suffixArray } from './suffix-array.js';
