/** The forms of data that pako takes and gives. */
import { asBytes, isBinary, typeName } from '@dopql/internal';
import type { Dialect } from './dialect.js';

/** Bytes, an array of byte values, or a string. */
export type Data = ArrayBufferLike | ArrayBufferView | readonly number[] | string;

export type Bytes = Uint8Array<ArrayBuffer>;

/** For a value whose type in `@types/pako` is not the one that it has, since code for either must compile. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any;

export const NOTHING = /* @__PURE__ */ new Uint8Array(0);
/** Few enough arguments for one call. */
const CHARACTERS_PER_CALL = 4096;

/** Reads data to compress, or a dictionary. A string is encoded as UTF-8. */
export function plainBytes(data: Data, dialect: Dialect): Uint8Array {
  return typeof data === 'string' ? dialect.encodeText(data) : bytesOf(data);
}

/** Reads data to decompress. A string has one character for each byte, as in pako 1. */
export function compressedBytes(data: Data): Uint8Array {
  if (typeof data !== 'string') return bytesOf(data);
  return collectBytes(data.length, (index) => data.charCodeAt(index));
}

/** A string with one character for each byte. */
export function binaryString(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += CHARACTERS_PER_CALL) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHARACTERS_PER_CALL));
  }
  return text;
}

/** The low `length` bytes of `value`. */
export function toLittleEndian(value: number, length: number): number[] {
  return [value & 255, (value >> 8) & 255, (value >> 16) & 255, value >>> 24].slice(0, length);
}

export function fromLittleEndian(bytes: Uint8Array): number {
  return bytes.reduceRight((value, byte) => 256 * value + byte, 0);
}

function bytesOf(data: Exclude<Data, string>): Uint8Array {
  // pako reads a typed array by its elements, not by its memory.
  const isWide = ArrayBuffer.isView(data) && (data as Uint8Array).BYTES_PER_ELEMENT > 1;
  if (Array.isArray(data) || isWide) {
    const values = data as ArrayLike<number>;
    return collectBytes(values.length, (index) => values[index]);
  }
  if (isBinary(data)) return asBytes(data);
  throw new TypeError(`the data must be bytes, an array or a string, not ${typeName(data)}`);
}

/** pako keeps the low 8 bits of any value, which loses data without a sign. Here that is an error. */
function collectBytes(length: number, valueAt: (index: number) => number): Uint8Array {
  const bytes = new Uint8Array(length);
  for (let index = 0; index < length; index++) {
    const value = valueAt(index);
    if (!Number.isInteger(value) || value < -128 || value > 255) {
      throw new TypeError(`the data has a value that is not a byte, at index ${index}`);
    }
    bytes[index] = value;
  }
  return bytes;
}
