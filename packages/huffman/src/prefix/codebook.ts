/** A prefix code in the one form that is used for writing and reading. */
import type { CanonicalOrder } from '../codes/canonical.js';

/** The longest codeword that fits a number's bitwise operations, and that the kernels take. */
export const WORD_BITS = 32;

/** Invariant: no codeword is a prefix of another, and there are at most 65,536 symbols. */
export interface Codebook extends Pick<CanonicalOrder, 'counts'> {
  /** The symbols that have a codeword, in the dictionary order of their codewords. */
  symbols: number[];
  /** By symbol; 0 for no codeword. */
  lengths: Uint8Array<ArrayBuffer>;
  /**
   * By symbol, the last 32 bits of the codeword. Only a complete canonical code may have longer
   * ones. Those are within 65,536 of the codeword of all ones, so the sign bit repeats their other bits.
   */
  codewords: Int32Array;
}

/** The length of the longest codeword. */
export function longestOf({ counts }: Codebook): number {
  return counts.length - 1;
}

/** Gives `symbols` codewords that count up from zero: first `counts[1]` of one bit, and so on. */
export function canonicalCodebook(
  { symbols, counts }: Pick<CanonicalOrder, 'symbols' | 'counts'>,
  alphabetSize: number,
): Codebook {
  const lengths = new Uint8Array(alphabetSize);
  const codewords = new Int32Array(alphabetSize);
  for (let length = 1, index = 0, codeword = 0; length < counts.length; length++, codeword <<= 1) {
    for (const end = index + counts[length]; index < end; index++) {
      lengths[symbols[index]] = length;
      codewords[symbols[index]] = codeword++;
    }
  }
  return { symbols, counts, lengths, codewords };
}
