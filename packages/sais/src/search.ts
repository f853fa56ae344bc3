/** Substring search by bisecting a suffix array (Manber and Myers, 1993). */
import { asSequence, asSymbols, symbolAt, type Sequence, type SymbolsInput } from '@dopql/internal';
import { checkOrderLength, positionAt, type SuffixOrder } from './order.js';

/** The entries of a suffix array from `start` up to `end`, which is excluded. */
export interface SuffixRange {
  start: number;
  end: number;
}

/**
 * The entries of `suffixArray` whose suffixes begin with `pattern`. With no match, `start` and
 * `end` are both the insertion point. Only the entries that the search visits are checked.
 */
export function findRange(
  text: SymbolsInput,
  suffixArray: SuffixOrder,
  pattern: SymbolsInput,
): SuffixRange {
  const searched = asSequence(text);
  checkOrderLength(searched, suffixArray);
  const sought = asSequence(pattern, 'the pattern');
  if (Array.isArray(sought)) asSymbols(sought, 'the pattern');
  const start = bisect(searched, suffixArray, sought, 0, false);
  return { start, end: bisect(searched, suffixArray, sought, start, true) };
}

/** How often `pattern` occurs in `text`, overlaps included. */
export function countOccurrences(
  text: SymbolsInput,
  suffixArray: SuffixOrder,
  pattern: SymbolsInput,
): number {
  const { start, end } = findRange(text, suffixArray, pattern);
  return end - start;
}

/**
 * Every position where `pattern` occurs in `text`, in rising order.
 *
 * @example
 * ```js
 * import { findOccurrences, suffixArray } from '@dopql/sais';
 *
 * const order = suffixArray('banana');
 * console.log(findOccurrences('banana', order, 'ana').join(' ')); // => 1 3
 * ```
 */
export function findOccurrences(
  text: SymbolsInput,
  suffixArray: SuffixOrder,
  pattern: SymbolsInput,
): Int32Array<ArrayBuffer> {
  const { start, end } = findRange(text, suffixArray, pattern);
  const positions = new Int32Array(end - start);
  for (let rank = start; rank < end; rank++)
    positions[rank - start] = positionAt(suffixArray, rank);
  return positions.sort();
}

/** The first rank from `low` on that is not before the pattern, nor a match if `pastMatches`. */
function bisect(
  text: Sequence,
  suffixArray: SuffixOrder,
  pattern: Sequence,
  low: number,
  pastMatches: boolean,
): number {
  // What both bounds share with the pattern, so does every suffix between them.
  let lowMatch = 0;
  let highMatch = 0;
  for (let high = text.length; low < high;) {
    const middle = (low + high) >>> 1;
    const position = positionAt(suffixArray, middle);
    const limit = Math.min(pattern.length, text.length - position);
    let match = Math.min(lowMatch, highMatch);
    let isBefore = pastMatches || limit < pattern.length;
    for (; match < limit; match++) {
      // Either may be a BigInt, which is never identical to a number, but can be ordered with one.
      const found = symbolAt(text, position + match);
      const wanted = symbolAt(pattern, match);
      if (found < wanted || found > wanted) {
        isBefore = found < wanted;
        break;
      }
    }
    if (isBefore) {
      low = middle + 1;
      lowMatch = match;
    } else {
      high = middle;
      highMatch = match;
    }
  }
  return low;
}
