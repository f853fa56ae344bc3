/** Adaptive Huffman codecs: one pass, no table, and a code that follows the bytes seen so far. */
/* eslint-disable @typescript-eslint/unified-signatures -- callbacks need the overloads: see addedOptions */
import {
  addedOptions,
  asBytes,
  bytesToEncode,
  checkOutputLength,
  concatBytes,
  decodingStream,
  encodingStream,
  outputLimit,
  type BytesInput,
  type BytesOrString,
  type OutputLimitOptions,
  type StreamOptions,
} from '@dopql/internal';
import { AdaptiveDecoder } from './decoder.js';
import { AdaptiveEncoder } from './encoder.js';
import { FgkTree, VitterTree, type AdaptiveTree } from './trees.js';

/**
 * An adaptive Huffman codec that encodes `Plain` and decodes `Coded`. Its streams hold constant
 * memory and give the one-call bytes.
 */
export interface AdaptiveCodec<Plain = Uint8Array, Coded = Uint8Array> {
  /** Compresses `bytes`. */
  encode(bytes: Plain): Uint8Array<ArrayBuffer>;
  /** Restores what this codec's `encode` wrote. */
  decode(bytes: Coded, options?: OutputLimitOptions): Uint8Array<ArrayBuffer>;
  /** `encode` as a stream. */
  encodeStream(): TransformStream<Plain, Uint8Array<ArrayBuffer>>;
  /** `encode` as a stream. */
  encodeStream(options?: StreamOptions): TransformStream<Plain, Uint8Array<ArrayBuffer>>;
  /** `decode` as a stream. */
  decodeStream(): TransformStream<Coded, Uint8Array<ArrayBuffer>>;
  /** `decode` as a stream. */
  decodeStream(options?: StreamOptions): TransformStream<Coded, Uint8Array<ArrayBuffer>>;
}

function adaptiveCodec(Tree: new () => AdaptiveTree): AdaptiveCodec<BytesOrString, BytesInput> {
  return {
    encode: (bytes) => codeAll(new AdaptiveEncoder(new Tree()), bytesToEncode(bytes)),
    decode: (bytes, options = {}) =>
      codeAll(new AdaptiveDecoder(new Tree()), asBytes(bytes), outputLimit(options)),
    encodeStream: (options?: StreamOptions) =>
      encodingStream(new AdaptiveEncoder(new Tree()), addedOptions(options)),
    decodeStream: (options?: StreamOptions) =>
      decodingStream(new AdaptiveDecoder(new Tree()), addedOptions(options)),
  };
}

/** Adaptive Huffman coding by the algorithm of Faller, Gallager and Knuth. */
export const fgk: AdaptiveCodec<BytesOrString, BytesInput> = /* @__PURE__ */ adaptiveCodec(FgkTree);

/** Adaptive Huffman coding by Vitter's algorithm, which keeps the tree as shallow as it can be. */
export const vitter: AdaptiveCodec<BytesOrString, BytesInput> =
  /* @__PURE__ */ adaptiveCodec(VitterTree);

/** Runs `coder` over the whole of `input`, within `limit` bytes of output. */
function codeAll(
  coder: AdaptiveEncoder | AdaptiveDecoder,
  input: Uint8Array,
  limit = Infinity,
): Uint8Array<ArrayBuffer> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  const keep = (output: Iterable<Uint8Array>): void => {
    for (const piece of output) {
      checkOutputLength((length += piece.length), limit);
      pieces.push(piece);
    }
  };
  keep(coder.push(input));
  keep(coder.finish());
  return concatBytes(pieces);
}
