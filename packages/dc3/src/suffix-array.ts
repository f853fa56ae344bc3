/** Lays a text out in the kernel's memory, and sorts its suffixes. */
import { allocateBytes, alphabetOf, asSymbols, type SymbolsInput } from '@dopql/internal';
import { kernel } from './generated/dc3.js';
import { PADDING, sortSuffixes, stackBytes, WORD } from './sort.js';

/**
 * The start of every suffix of a text, in rising order of the suffixes. No sentinel is needed: a
 * suffix sorts before any longer one that begins with it.
 *
 * @example
 * ```js
 * import { suffixArray } from '@dopql/dc3';
 *
 * console.log(suffixArray('banana').join(' ')); // => 5 3 1 0 4 2
 * ```
 */
export function suffixArray(input: SymbolsInput): Int32Array<ArrayBuffer> {
  const text = asSymbols(input);
  const { length } = text;
  if (length < 2) return new Int32Array(length);
  const alphabet = alphabetOf(text);
  const size = WORD * length;

  return kernel.use(2 * size + PADDING + stackBytes(length, alphabet.size + 1), (instance) => {
    const { base, bytes, exports } = instance;
    const order = base + size + PADDING;
    const stack = order + size;
    alphabet.translate(new Int32Array(bytes.buffer, base, length));
    bytes.fill(0, order - PADDING, order);
    // Closing the gaps frees 0 for the padding, and leaves fewer buckets.
    const alphabetSize = exports.rankValues(base, length, alphabet.size, stack) + 1;
    sortSuffixes(instance, { text: base, length, alphabetSize }, order, stack);
    const result = allocateBytes(size);
    result.set(bytes.subarray(order, stack));
    return new Int32Array(result.buffer);
  });
}
