export { CodecError } from '@dopql/internal';
export { canonicalCodes } from './canonical.js';
export { countSymbols } from './counts.js';
export { decodeSymbols, type DecodeSymbolsOptions } from './decode-symbols.js';
export { encodeSymbols, type EncodedSymbols } from './encode-symbols.js';
export { codeLengths, type CodeLengthOptions } from './lengths.js';
export type { TreeOptions } from './merges.js';
export { buildTree, treeCodes } from './tree.js';
export type { HuffmanBranch, HuffmanLeaf, HuffmanNode } from './tree.js';
