/** Gives a transform a copy of its input as whole elements, whatever form they came in. */
import {
  allocateBytes,
  asBytes,
  checkAttached,
  CodecError,
  isBigEndianHost,
  isBinary,
  readFlag,
  wrongType,
} from '@dopql/internal';

/** The arrays of numbers that can be coded. */
export type Elements = Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array;

/** Every array that can be coded. */
export type Integers = Elements | BigUint64Array | BigInt64Array;

/** An array of integers, read as its elements, or an `ArrayBuffer` or `DataView`, read as bytes. */
export type DeltaInput = Integers | Uint8ClampedArray | ArrayBufferLike | DataView;

/** A new array of the same kind as `Input`, or a `Uint8Array` if `Input` is not a typed array. */
export type Fresh<Input extends DeltaInput | string> = Input extends Uint8Array
  ? Uint8Array<ArrayBuffer>
  : Input extends Integers | Uint8ClampedArray
    ? ReturnType<Input['slice']>
    : Uint8Array<ArrayBuffer>;

/** How bytes are grouped into elements. */
export interface Layout {
  /** Bytes in an element: 1, 2, 4 or 8. Default 1, or the array's own element size. */
  width?: number;
  /** Whether an element's highest byte comes first, where a `Uint8Array` has wider elements. */
  bigEndian?: boolean;
}

const KINDS = {
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  BigUint64Array,
  BigInt64Array,
};
/** By width. Sums wrap alike with and without a sign, so these views serve all kinds. */
const UNSIGNED = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: BigUint64Array };

function swapBytes(bytes: Uint8Array, width: number): void {
  for (let start = 0; start + width <= bytes.length; start += width) {
    for (let low = start, high = start + width - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

function asIntegers(value: unknown): Integers | Uint8ClampedArray {
  if (ArrayBuffer.isView(value) && (value as Integers)[Symbol.toStringTag] in KINDS) {
    checkAttached(value);
    return value as Integers;
  }
  if (isBinary(value) && !('length' in value)) return asBytes(value);
  throw wrongType('the input', 'a typed array of integers, an ArrayBuffer or a DataView', value);
}

/** Lets `change` work in place on a copy of `value`. Bytes short of a last element stay as they are. */
export function transformCopy(
  value: unknown,
  layout: Layout,
  change: (elements: Elements | BigUint64Array) => void,
): Integers | Uint8ClampedArray {
  const input = asIntegers(value);
  const kind = input[Symbol.toStringTag];
  const widths = kind === 'Uint8Array' ? [1, 2, 4, 8] : [input.BYTES_PER_ELEMENT];
  const width = layout.width ?? widths[0];
  const bigEndian = readFlag(layout.bigEndian, 'bigEndian');
  if (!widths.includes(width)) {
    const message = `width must be ${widths.join(' or ')} for a ${kind}`;
    throw new CodecError('INVALID_ARGUMENT', message, { option: 'width' });
  }

  const bytes = allocateBytes(input.byteLength);
  bytes.set(new Uint8Array(input.buffer, input.byteOffset, input.byteLength));
  const swapped = width > input.BYTES_PER_ELEMENT && bigEndian !== isBigEndianHost();
  const Unsigned = UNSIGNED[width as keyof typeof UNSIGNED];
  if (swapped) swapBytes(bytes, width);
  change(new Unsigned(bytes.buffer, 0, Math.floor(bytes.length / width)));
  if (swapped) swapBytes(bytes, width);
  return new KINDS[kind](bytes.buffer);
}
