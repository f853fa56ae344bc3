export { CodecError, type CodecErrorCode, type Symbols, type SymbolsInput } from '@dopql/internal';
export { lcpArray } from './lcp.js';
export type { SuffixOrder } from './order.js';
export { countOccurrences, findOccurrences, findRange, type SuffixRange } from './search.js';
export { suffixArray } from './suffix-array.js';
export type { TextHit } from './text-index/matches.js';
export {
  createTextIndex,
  type ByteIndex,
  type LongestCommonOptions,
  type TextBytes,
  type TextIndex,
  type TextMatch,
} from './text-index/text-index.js';
