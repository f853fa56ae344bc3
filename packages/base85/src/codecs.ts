/** The public face of each variant. */
import type { OutputLimitOptions } from '@dopql/internal';
import { createDecodeStream, decodeText } from './decode.js';
import { createEncodeStream, encodeText } from './encode.js';
import type { Ascii85EncodeOptions, EncodeOptions, Z85EncodeOptions } from './options.js';
import { ASCII_85, RFC_1924, Z_85 } from './variants.js';

/** One variant of Base85, whose encoders take `Options`. */
export interface Base85Codec<Options extends EncodeOptions = EncodeOptions> {
  /** Writes `bytes` as text. */
  encode(bytes: Uint8Array, options?: Options): string;
  /** Reads a string or its ASCII bytes. Skips whitespace and a leading byte-order mark. */
  decode(text: string | Uint8Array, options?: OutputLimitOptions): Uint8Array<ArrayBuffer>;
  /** `encode` in constant memory: bytes in, ASCII bytes out. */
  encodeStream(options?: Options): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>>;
  /** `decode` in constant memory: strings or ASCII bytes in, bytes out. */
  decodeStream(): TransformStream<string | Uint8Array, Uint8Array<ArrayBuffer>>;
}

/** Writes `bytes` in the RFC 1924 alphabet, as Python's `base64.b85encode` does. */
export function encode(bytes: Uint8Array, options?: EncodeOptions): string {
  return encodeText(RFC_1924, bytes, options);
}

/** Reads RFC 1924 text, as a string or ASCII bytes. Skips whitespace and a leading byte-order mark. */
export function decode(
  text: string | Uint8Array,
  options?: OutputLimitOptions,
): Uint8Array<ArrayBuffer> {
  return decodeText(RFC_1924, text, options);
}

/** {@link encode} in constant memory: bytes in, ASCII bytes out. */
export function encodeStream(
  options?: EncodeOptions,
): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  return createEncodeStream(RFC_1924, options);
}

/** {@link decode} in constant memory: strings or ASCII bytes in, bytes out. */
export function decodeStream(): TransformStream<string | Uint8Array, Uint8Array<ArrayBuffer>> {
  return createDecodeStream(RFC_1924);
}

/** Ascii85, as in PostScript and PDF: `z` for four zero bytes, and an optional `<~ ~>` frame. */
export const ascii85: Base85Codec<Ascii85EncodeOptions> = {
  encode: (bytes, options) => encodeText(ASCII_85, bytes, options),
  decode: (text, options) => decodeText(ASCII_85, text, options),
  encodeStream: (options) => createEncodeStream(ASCII_85, options),
  decodeStream: () => createDecodeStream(ASCII_85),
};

/** Z85, as in ZeroMQ: whole groups only, in an alphabet without quotes or backslash. */
export const z85: Base85Codec<Z85EncodeOptions> = {
  encode: (bytes, options) => encodeText(Z_85, bytes, options),
  decode: (text, options) => decodeText(Z_85, text, options),
  encodeStream: (options) => createEncodeStream(Z_85, options),
  decodeStream: () => createDecodeStream(Z_85),
};
