export { CodecError, type CodecErrorCode, type Symbols, type SymbolsInput } from '@dopql/internal';
export { lcpArray } from './lcp.js';
export type { SuffixOrder } from './order.js';
export { countOccurrences, findOccurrences, findRange, type SuffixRange } from './search.js';
export { suffixArray } from './suffix-array.js';
