/** What every package takes as bytes: whatever node:zlib does. */
import { checkAttached, typeName, wrongType } from './checks.js';
import { encodeUtf8 } from './text.js';

/** An `ArrayBuffer`, or any view of one, read as its bytes. */
export type BytesInput = ArrayBufferLike | ArrayBufferView;

/** Bytes, or a string. Encoders convert a string to UTF-8. */
export type BytesOrString = BytesInput | string;

const BINARY = 'an ArrayBuffer or a view of one';

/** Whether `value` is a {@link BytesInput}, from this realm or another. */
export function isBinary(value: unknown): value is BytesInput {
  return ArrayBuffer.isView(value) || /^(Shared)?ArrayBuffer$/.test(typeName(value));
}

/** The bytes of `value`, without a copy. */
export function asBytes(value: unknown, name = 'the input'): Uint8Array {
  if (value instanceof Uint8Array && value.length > 0) return value;
  if (!isBinary(value)) throw wrongType(name, `${BINARY}, such as a Uint8Array`, value);
  checkAttached(value, name);
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** A string as it is, or else as {@link asBytes}. For input that is text, such as Base85 or a program. */
export function asStringOrBytes(value: unknown, name = 'the input'): string | Uint8Array {
  if (typeof value === 'string') return value;
  if (!isBinary(value)) throw wrongType(name, `a string, ${BINARY}`, value);
  return asBytes(value, name);
}

/** What an encoder works on: as {@link asBytes}, or a string's UTF-8. */
export function bytesToEncode(value: unknown, name = 'the input'): Uint8Array {
  const input = asStringOrBytes(value, name);
  return typeof input === 'string' ? encodeUtf8(input) : input;
}
