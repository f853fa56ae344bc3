/** The public face of each variant. */
/* eslint-disable @typescript-eslint/unified-signatures -- callbacks need the overloads: see addedOptions */
import type {
  BytesOrString,
  DecodedPrefix,
  EncodingStream,
  StreamOptions,
  TruncationOptions,
} from '@dopql/internal';
import { createDecodeStream, decodeText, decodeTextPrefix } from './decode.js';
import { createEncodeStream, encodeText } from './encode.js';
import type {
  Ascii85EncodeOptions,
  DecodeOptions,
  EncodeOptions,
  Z85EncodeOptions,
} from './options.js';
import { ASCII_85, RFC_1924, Z_85 } from './variants.js';

/** One variant of Base85, whose encoders take `Options`, and which reads `Input`. */
export interface Base85Codec<Options extends EncodeOptions = EncodeOptions, Input = Uint8Array> {
  /** Writes `bytes` as text. A string is encoded as UTF-8. */
  encode(bytes: Input, options?: Options): string;
  /** Reads a string or its ASCII bytes. Skips whitespace and a leading byte-order mark. */
  decode(text: string | Input, options?: DecodeOptions): Uint8Array<ArrayBuffer>;
  /** `encode` in constant memory: bytes in, ASCII bytes out. */
  encodeStream(options?: Options & StreamOptions): TransformStream<Input, Uint8Array<ArrayBuffer>>;
  /** `decode` in constant memory: strings or ASCII bytes in, bytes out. */
  decodeStream(): TransformStream<string | Input, Uint8Array<ArrayBuffer>>;
  /** `decode` in constant memory: strings or ASCII bytes in, bytes out. */
  decodeStream(
    options?: StreamOptions & TruncationOptions,
  ): TransformStream<string | Input, Uint8Array<ArrayBuffer>>;
}

/** Ascii85, which also has `decodePrefix` because its text has an end marker. */
export interface Ascii85Codec extends Base85Codec<Ascii85EncodeOptions, BytesOrString> {
  /** Decodes up to the first `~>`, for data inside a larger file. `bytesRead` includes the `~>`. */
  decodePrefix(text: BytesOrString, options?: DecodeOptions): DecodedPrefix;
}

/**
 * Writes `bytes` in the RFC 1924 alphabet, as Python's `base64.b85encode` does. A string is encoded
 * as UTF-8.
 *
 * @example
 * ```js
 * import { encode } from '@dopql/base85';
 *
 * console.log(encode('Hello world!')); // => NM&qnZy<MXa%^NF
 * ```
 */
export function encode(bytes: BytesOrString, options?: EncodeOptions): string {
  return encodeText(RFC_1924, bytes, options);
}

/**
 * Reads RFC 1924 text, as a string or ASCII bytes. Skips whitespace and a leading byte-order mark.
 *
 * @example
 * ```js
 * import { decode } from '@dopql/base85';
 *
 * console.log(new TextDecoder().decode(decode('NM&qnZy<MXa%^NF'))); // => Hello world!
 * ```
 */
export function decode(text: BytesOrString, options?: DecodeOptions): Uint8Array<ArrayBuffer> {
  return decodeText(RFC_1924, text, options);
}

/** {@link encode} in constant memory: bytes in, ASCII bytes out. */
export function encodeStream(options?: EncodeOptions & StreamOptions): EncodingStream {
  return createEncodeStream(RFC_1924, options);
}

/** {@link decode} in constant memory: strings or ASCII bytes in, bytes out. */
export function decodeStream(): TransformStream<BytesOrString, Uint8Array<ArrayBuffer>>;
/** {@link decode} in constant memory: strings or ASCII bytes in, bytes out. */
export function decodeStream(
  options?: StreamOptions & TruncationOptions,
): TransformStream<BytesOrString, Uint8Array<ArrayBuffer>>;
export function decodeStream(
  options?: StreamOptions & TruncationOptions,
): TransformStream<BytesOrString, Uint8Array<ArrayBuffer>> {
  return createDecodeStream(RFC_1924, options);
}

/**
 * Ascii85, as in PostScript and PDF: `z` for four zero bytes, and an optional `<~ ~>` frame.
 *
 * @example
 * ```js
 * import { ascii85 } from '@dopql/base85';
 *
 * console.log(ascii85.encode('ABCD', { frame: true })); // => <~5sdq,~>
 * ```
 */
export const ascii85: Ascii85Codec = {
  encode: (bytes, options) => encodeText(ASCII_85, bytes, options),
  decode: (text, options) => decodeText(ASCII_85, text, options),
  decodePrefix: (text, options) => decodeTextPrefix(ASCII_85, text, options),
  encodeStream: (options) => createEncodeStream(ASCII_85, options),
  decodeStream: (options?: StreamOptions & TruncationOptions) =>
    createDecodeStream(ASCII_85, options),
};

/**
 * Z85, as in ZeroMQ: whole groups only, in an alphabet without quotes or backslash.
 *
 * @example
 * ```js
 * import { z85 } from '@dopql/base85';
 *
 * console.log(z85.encode('Hello world!')); // => nm=QNzY<mxA+]nf
 * ```
 */
export const z85: Base85Codec<Z85EncodeOptions, BytesOrString> = {
  encode: (bytes, options) => encodeText(Z_85, bytes, options),
  decode: (text, options) => decodeText(Z_85, text, options),
  encodeStream: (options) => createEncodeStream(Z_85, options),
  decodeStream: (options?: StreamOptions & TruncationOptions) => createDecodeStream(Z_85, options),
};
