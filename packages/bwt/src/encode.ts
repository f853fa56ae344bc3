/** The Burrows-Wheeler transform (Burrows and Wheeler, 1994): see assembly/forward.ts. */
import {
  allocateBytes,
  bytesToEncode,
  checkOptions,
  CodecError,
  outputArray,
  refuseOption,
  type BytesOrString,
  type IntoOptions,
} from '@dopql/internal';
import { kernel } from './generated/encode.js';
import { checkLength, type Transformed } from './transformed.js';

/** Options of {@link encode}. */
export interface EncodeOptions extends IntoOptions {
  /** Sorts suffixes in place of the built-in SA-IS, as `suffixArray` of `@dopql/dc3` does. */
  suffixArray?: (text: Uint8Array) => Int32Array;
}

type Sorter = NonNullable<EncodeOptions['suffixArray']>;

/** Room for the byte that the kernel writes before a block. */
const LEAD = 64;

/**
 * Sorts the rotations of `input`, and returns their last column and the row of `input` itself.
 *
 * @example
 * ```js
 * import { encode } from '@dopql/bwt';
 *
 * const { data, index } = encode('banana');
 * console.log(new TextDecoder().decode(data), index); // => nnbaaa 3
 * ```
 */
export function encode(
  input: BytesOrString,
  options: EncodeOptions = {},
): Transformed<Uint8Array<ArrayBuffer>> {
  const bytes = bytesToEncode(input);
  checkOptions(options);
  refuseOption(options, 'sentinel', 'append a byte that sorts first, such as 0', false);
  const { suffixArray } = options;
  if (suffixArray !== undefined && typeof suffixArray !== 'function')
    throw badSorter('be a function');
  const n = bytes.length;
  checkLength(n);
  const data = outputArray(options, n);
  if (n === 0) return { data, index: 0 };
  return {
    data,
    index: suffixArray ? transformWith(suffixArray, bytes, data) : transform(bytes, data),
  };
}

function transform(bytes: Uint8Array, data: Uint8Array): number {
  const n = bytes.length;
  return kernel.use(0, (instance) => {
    const block = instance.base + LEAD;
    instance.reserve(LEAD + (instance.exports.transformBytes(n) >>> 0));
    instance.bytes.set(bytes, block);
    const index = instance.exports.transform(block, n);
    data.set(instance.bytes.subarray(block, block + n));
    return index;
  });
}

function transformWith(suffixArray: Sorter, bytes: Uint8Array, data: Uint8Array): number {
  const { root, origin } = findRoot(bytes);
  const order = suffixArray(root);
  checkPermutation(order, root.length);
  // Each of the root's rows stands once for each copy of the root in the text.
  const copies = bytes.length / root.length;
  for (let row = 0, at = 0; row < root.length; row++) {
    const byte = root[(order[row] || root.length) - 1];
    for (let copy = 0; copy < copies; copy++) data[at++] = byte;
  }
  return order.indexOf(origin) * copies;
}

/** The Lyndon word that `bytes` is copies of, rotated, and the position in it where `bytes` begins. */
function findRoot(bytes: Uint8Array): { root: Uint8Array; origin: number } {
  const n = bytes.length;
  return kernel.use(2 * n + 32, ({ exports, base, bytes: memory }) => {
    memory.set(bytes, base);
    const origin = exports.rotateToRoot(base, n);
    const root = allocateBytes(exports.lastRootLength());
    root.set(memory.subarray(base, base + root.length));
    return { root, origin };
  });
}

function checkPermutation(order: Int32Array, n: number): void {
  const isInt32Array = Object.prototype.toString.call(order) === '[object Int32Array]';
  if (!isInt32Array || order.length !== n) throw badSorter(`return an Int32Array of length ${n}`);
  const seen = allocateBytes(n);
  for (let i = 0; i < n; i++) {
    if (seen[order[i]] !== 0) throw badSorter('return each position once');
    seen[order[i]] = 1;
  }
}

function badSorter(duty: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', `suffixArray must ${duty}`, { option: 'suffixArray' });
}
