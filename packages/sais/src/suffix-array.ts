/** The suffix array, by induced sorting in a kernel: see assembly/sort.ts. */
import {
  allocateBytes,
  alphabetOf,
  asSymbols,
  outOfMemory,
  type SymbolsInput,
} from '@dopql/internal';
import { kernel } from './generated/sais.js';

/**
 * The start of every suffix of a text, in rising order of the suffixes. No sentinel is needed: a
 * suffix sorts before any longer one that begins with it.
 *
 * @example
 * ```js
 * import { suffixArray } from '@dopql/sais';
 *
 * console.log(suffixArray('banana').join(' ')); // => 5 3 1 0 4 2
 * ```
 */
export function suffixArray(input: SymbolsInput): Int32Array<ArrayBuffer> {
  const text = asSymbols(input);
  const n = text.length;
  if (n < 2) return new Int32Array(n);
  const alphabet = alphabetOf(text);
  const SymbolArray =
    alphabet.size <= 2 ** 8 ? Uint8Array : alphabet.size <= 2 ** 16 ? Uint16Array : Int32Array;
  const width = SymbolArray.BYTES_PER_ELEMENT;
  const textBytes = Math.ceil((n * width) / 64) * 64;
  // The kernel reckons sizes in 32 bits.
  const leastBytes = textBytes + 4 * n + 8 * alphabet.size;
  if (leastBytes >= 2 ** 31) throw outOfMemory(leastBytes);

  return kernel.use(0, (instance) => {
    const { exports, base } = instance;
    instance.reserve(textBytes + (exports.workBytes(n, alphabet.size) >>> 0));
    alphabet.translate(new SymbolArray(instance.bytes.buffer, base, n));
    const work = base + textBytes;
    exports.sort(base, width, n, alphabet.size, work);
    const result = allocateBytes(4 * n);
    result.set(instance.bytes.subarray(work, work + 4 * n));
    return new Int32Array(result.buffer);
  });
}
