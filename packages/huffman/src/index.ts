/** Huffman coding: a whole-file codec, its building blocks, and its relatives. */
export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
  type DecodingStream,
  type EncodingStream,
  type OutputLimitOptions,
  type StreamOptions,
} from '@dopql/internal';
export { fgk, vitter, type AdaptiveCodec } from './adaptive/adaptive.js';
export { canonicalCodes } from './codes/canonical.js';
export { countSymbols } from './codes/counts.js';
export { decodeSymbols, type DecodeSymbolsOptions } from './codes/decode-symbols.js';
export { decode, decodeStream } from './static/decode.js';
export { encodeSymbols } from './codes/encode-symbols.js';
export type { BitOrderOptions, PaddingOptions } from './prefix/bit-order.js';
export { BitReader, BitWriter } from './prefix/bits.js';
export { createCode } from './prefix/code.js';
export type { Code, CodeDecodeOptions, CodeEncodeOptions } from './prefix/code.js';
export type { EncodedSymbols } from './prefix/pack.js';
export type { CodeTable } from './prefix/tables.js';
export type { DecodedSymbols } from './prefix/unpack.js';
export { encode, encodeStream } from './static/encode.js';
export { extendedCode, type ExtendedCode } from './extended/code.js';
export { extended, type ExtendedOptions } from './extended/extended.js';
export { codeLengths, type CodeLengthOptions } from './codes/lengths.js';
export type { TreeOptions } from './codes/merges.js';
export { shannonFano, shannonFanoCodes } from './shannon-fano/shannon-fano.js';
export { buildTree, treeCodes } from './codes/tree.js';
export type { HuffmanBranch, HuffmanLeaf, HuffmanNode } from './codes/tree.js';
