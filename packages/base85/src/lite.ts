/**
 * The one-call forms of all three variants in plain JavaScript, for the smallest bundle. Results,
 * error codes and offsets are those of the main entry. `wrap` and `maxOutputLength` are refused.
 */
import type { BytesOrString, DecodedPrefix, TruncationOptions } from '@dopql/internal';
import { decodeText } from './lite/decode.js';
import { encodeText } from './lite/encode.js';
import { Form } from './lite/forms.js';
import type { Ascii85EncodeOptions, EncodeOptions } from './options.js';
import { ASCII_85_DIGITS, RFC_1924_DIGITS, Z_85_DIGITS } from './variants.js';

export {
  CodecError,
  type CodecErrorCode,
  type BytesOrString,
  type DecodedPrefix,
  type TruncationOptions,
} from '@dopql/internal';

/** Options of every lite encoder. */
export type LiteEncodeOptions = Pick<EncodeOptions, 'pad'>;

/** Options of the lite Ascii85 encoder. */
export type LiteAscii85EncodeOptions = Pick<Ascii85EncodeOptions, 'pad' | 'frame'>;

/** Writes `bytes` in the RFC 1924 alphabet. A string is encoded as UTF-8. */
export const encode = (bytes: BytesOrString, options?: LiteEncodeOptions): string =>
  encodeText(RFC_1924_DIGITS, Form.Rfc1924, bytes, options);

/** Reads RFC 1924 text, as a string or ASCII bytes. Skips whitespace and a leading byte-order mark. */
export const decode = (text: BytesOrString, options?: TruncationOptions): Uint8Array<ArrayBuffer> =>
  decodeText(RFC_1924_DIGITS, Form.Rfc1924, text, options).data;

/** Ascii85, as in PostScript and PDF: `z` for four zero bytes, and an optional `<~ ~>` frame. */
export const ascii85 = {
  /** Writes `bytes` as text. A string is encoded as UTF-8. */
  encode: (bytes: BytesOrString, options?: LiteAscii85EncodeOptions): string =>
    encodeText(ASCII_85_DIGITS, Form.Ascii85, bytes, options),
  /** Reads a string or its ASCII bytes, with or without a frame. */
  decode: (text: BytesOrString, options?: TruncationOptions): Uint8Array<ArrayBuffer> =>
    decodeText(ASCII_85_DIGITS, Form.Ascii85, text, options).data,
  /** Decodes up to the first `~>`. `bytesRead` includes the `~>`. */
  decodePrefix: (text: BytesOrString, options?: TruncationOptions): DecodedPrefix =>
    decodeText(ASCII_85_DIGITS, Form.Ascii85, text, options, true),
};

/** Z85, as in ZeroMQ: whole groups only, in an alphabet without quotes or backslash. */
export const z85 = {
  /** Writes `bytes` as text. A string is encoded as UTF-8. */
  encode: (bytes: BytesOrString, options?: LiteEncodeOptions): string =>
    encodeText(Z_85_DIGITS, Form.Z85, bytes, options),
  /** Reads a string or its ASCII bytes. */
  decode: (text: BytesOrString, options?: TruncationOptions): Uint8Array<ArrayBuffer> =>
    decodeText(Z_85_DIGITS, Form.Z85, text, options).data,
};
