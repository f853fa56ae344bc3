/** Huffman coding: a whole-file codec, its building blocks, and its relatives. */
export { CodecError, type OutputLimitOptions, type StreamOptions } from '@dopql/internal';
export { fgk, vitter, type AdaptiveCodec } from './adaptive.js';
export { canonicalCodes } from './canonical.js';
export { countSymbols } from './counts.js';
export { decodeSymbols, type DecodeSymbolsOptions } from './decode-symbols.js';
export { decode, decodeStream } from './decode.js';
export { encodeSymbols, type EncodedSymbols } from './encode-symbols.js';
export { encode, encodeStream } from './encode.js';
export { extendedCode, type ExtendedCode } from './extended-code.js';
export { extended, type ExtendedOptions } from './extended.js';
export { codeLengths, type CodeLengthOptions } from './lengths.js';
export type { TreeOptions } from './merges.js';
export { shannonFano, shannonFanoCodes } from './shannon-fano.js';
export { buildTree, treeCodes } from './tree.js';
export type { HuffmanBranch, HuffmanLeaf, HuffmanNode } from './tree.js';
