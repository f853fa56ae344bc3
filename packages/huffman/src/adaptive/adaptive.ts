/** Adaptive Huffman codecs: one pass, no table, and a code that follows the bytes seen so far. */
import {
  codeAll,
  outputLimit,
  toTransformStream,
  type OutputLimitOptions,
  type StreamOptions,
} from '@dopql/internal';
import { AdaptiveDecoder } from './decoder.js';
import { AdaptiveEncoder } from './encoder.js';
import { FgkTree, VitterTree, type AdaptiveTree } from './trees.js';

/** An adaptive Huffman codec. Its streams hold constant memory and give the one-call bytes. */
export interface AdaptiveCodec {
  /** Compresses `bytes`. */
  encode(bytes: Uint8Array): Uint8Array<ArrayBuffer>;
  /** Restores what this codec's `encode` wrote. */
  decode(bytes: Uint8Array, options?: OutputLimitOptions): Uint8Array<ArrayBuffer>;
  /** `encode` as a stream. */
  encodeStream(options?: StreamOptions): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>>;
  /** `decode` as a stream. */
  decodeStream(options?: StreamOptions): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>>;
}

function adaptiveCodec(Tree: new () => AdaptiveTree): AdaptiveCodec {
  return {
    encode: (bytes) => codeAll(new AdaptiveEncoder(new Tree()), bytes),
    decode: (bytes, options = {}) =>
      codeAll(new AdaptiveDecoder(new Tree()), bytes, outputLimit(options)),
    encodeStream: (options) => toTransformStream(new AdaptiveEncoder(new Tree()), options),
    decodeStream: (options) => toTransformStream(new AdaptiveDecoder(new Tree()), options),
  };
}

/** Adaptive Huffman coding by the algorithm of Faller, Gallager and Knuth. */
export const fgk: AdaptiveCodec = /* @__PURE__ */ adaptiveCodec(FgkTree);

/** Adaptive Huffman coding by Vitter's algorithm, which keeps the tree as shallow as it can be. */
export const vitter: AdaptiveCodec = /* @__PURE__ */ adaptiveCodec(VitterTree);
