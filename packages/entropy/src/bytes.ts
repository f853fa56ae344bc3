/** The empirical entropy of bytes: that of their own counts. */
import {
  allocateBytes,
  bytesToEncode,
  checkInteger,
  countBytes,
  type BytesOrString,
} from '@dopql/internal';
import { distributionEntropy } from './distribution.js';

const MAX_ORDER = 32;

/**
 * The order-0 entropy, in bits a byte.
 *
 * @example
 * ```js
 * import { entropy } from '@dopql/entropy';
 *
 * console.log(entropy('aabc')); // => 1.5
 * ```
 */
export function entropy(input: BytesOrString): number {
  const bytes = bytesToEncode(input);
  return distributionEntropy(countBytes(bytes));
}

/**
 * The entropy of a byte given the `order` bytes before it, in bits a byte, averaged over all bytes
 * that have a full context. It takes `order` passes, and 8 bytes of memory a byte.
 *
 * @example
 * ```js
 * import { conditionalEntropy } from '@dopql/entropy';
 *
 * console.log(conditionalEntropy('abababab', 1)); // => 0
 * ```
 */
export function conditionalEntropy(input: BytesOrString, order = 1): number {
  const bytes = bytesToEncode(input);
  checkInteger(order, 'order', 0, MAX_ORDER);
  if (order === 0) return entropy(bytes);
  if (bytes.length <= order) return 0;

  const positions = sortByContext(bytes, order);
  const counts = new Uint32Array(256);
  let bits = 0;
  for (let start = 0, end = 0; start < positions.length; start = end) {
    do counts[bytes[positions[end++]]]++;
    while (end < positions.length && sameContext(bytes, positions[start], positions[end], order));
    // Going by the positions, not all 256 counts, keeps a rare context cheap.
    for (let i = start; i < end; i++) {
      const byte = bytes[positions[i]];
      if (counts[byte] > 0) bits += counts[byte] * Math.log2((end - start) / counts[byte]);
      counts[byte] = 0;
    }
  }
  return bits / positions.length;
}

/** Brings equal contexts together by a radix sort, which no input can slow as it can a hash table. */
function sortByContext(bytes: Uint8Array, order: number): Uint32Array {
  const count = bytes.length - order;
  let positions = new Uint32Array(allocateBytes(count * 4).buffer);
  let sorted = new Uint32Array(allocateBytes(count * 4).buffer);
  for (let i = 0; i < count; i++) positions[i] = order + i;

  for (let distance = order; distance > 0; distance--) {
    const next = countBytes(bytes.subarray(order - distance, bytes.length - distance));
    for (let byte = 0, start = 0; byte < 256; byte++) {
      start += next[byte];
      next[byte] = start - next[byte];
    }
    for (let i = 0; i < count; i++) sorted[next[bytes[positions[i] - distance]]++] = positions[i];
    [positions, sorted] = [sorted, positions];
  }
  return positions;
}

function sameContext(bytes: Uint8Array, first: number, second: number, order: number): boolean {
  for (let distance = order; distance > 0; distance--) {
    if (bytes[first - distance] !== bytes[second - distance]) return false;
  }
  return true;
}
