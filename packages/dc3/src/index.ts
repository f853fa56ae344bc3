export { CodecError, type CodecErrorCode, type Symbols, type SymbolsInput } from '@dopql/internal';
export { suffixArray } from './suffix-array.js';
