/** Input that is read by its elements, not by its bytes. */
import { asBytes, checkAttached, CodecError, isBinary, typeName, wrongType } from '@dopql/internal';

/** Any typed array. */
export type TypedArray = ArrayBufferView & ArrayLike<number | bigint>;

export function isTypedArray(value: unknown): value is TypedArray {
  return ArrayBuffer.isView(value) && 'BYTES_PER_ELEMENT' in value;
}

/** An array or a typed array as it is, and an `ArrayBuffer` or a `DataView` as its bytes. */
export function asElements(
  value: unknown,
  name: string,
  expected = 'an array or a typed array',
): readonly unknown[] | TypedArray {
  if (Array.isArray(value)) return value as unknown[];
  if (!isBinary(value)) throw wrongType(name, expected, value);
  if (!isTypedArray(value)) return asBytes(value, name);
  checkAttached(value, name);
  return value;
}

/** A value for an error message, which never quotes the user's text. */
export function describe(value: unknown): string {
  return /^(number|bigint|boolean)$/.test(typeof value) ? String(value) : typeName(value);
}

/** Returns the length of a run, which the input has at `offset`. */
export function checkRunLength(length: unknown, offset: number): number {
  if (Number.isSafeInteger(length) && (length as number) >= 0) return length as number;
  const message = `the run length at offset ${offset} must be a whole number, 0 or more, not ${describe(length)}`;
  throw new CodecError('INVALID_DATA', message, { offset });
}
