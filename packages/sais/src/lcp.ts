/** The LCP array in linear time, by the method of Kasai, Lee, Arimura, Arikawa and Park (2001). */
import { allocateBytes, asSymbols, type SymbolsInput } from '@dopql/internal';
import { checkOrderLength, invalidEntry, positionAt, type SuffixOrder } from './order.js';

/**
 * Element i is the length of the longest common prefix of the suffixes at `suffixArray[i - 1]` and
 * `suffixArray[i]`; element 0 is 0. Throws unless `suffixArray` is exactly that of the text.
 *
 * @example
 * ```js
 * import { lcpArray, suffixArray } from '@dopql/sais';
 *
 * console.log(lcpArray('banana', suffixArray('banana')).join(' ')); // => 0 1 3 0 0 2
 * ```
 */
export function lcpArray(input: SymbolsInput, suffixArray: SuffixOrder): Int32Array<ArrayBuffer> {
  const text = asSymbols(input);
  checkOrderLength(text, suffixArray);
  const n = text.length;
  const places = invert(suffixArray);
  checkSorted(text, suffixArray, places);

  const lengths = new Int32Array(allocateBytes(4 * n).buffer);
  // Dropping a suffix's first symbol shortens its match by one at most.
  for (let position = 0, common = 0; position < n; position++) {
    const rank = places[position] - 1;
    if (rank === 0) continue;
    const other = suffixArray[rank - 1];
    const limit = n - Math.max(position, other);
    while (common < limit && text[position + common] === text[other + common]) common++;
    lengths[rank] = common;
    if (common > 0) common--;
  }
  return lengths;
}

/** Each suffix's place in the order, counted from 1. The empty suffix, at the end, has place 0. */
function invert(suffixArray: SuffixOrder): Int32Array {
  const n = suffixArray.length;
  const places = new Int32Array(allocateBytes(4 * (n + 1)).buffer);
  for (let rank = 0; rank < n; rank++) {
    const position = positionAt(suffixArray, rank);
    if (places[position] !== 0) throw invalidEntry(rank, 'repeats an earlier one');
    places[position] = rank + 1;
  }
  return places;
}

/** The order is right if neighbours rise by first symbol, and then by the place of their rest. */
function checkSorted(text: ArrayLike<number>, suffixArray: SuffixOrder, places: Int32Array): void {
  let lastSymbol = -Infinity;
  let lastRest = 0;
  for (let rank = 0; rank < text.length; rank++) {
    const symbol = text[suffixArray[rank]];
    const rest = places[suffixArray[rank] + 1];
    if (symbol === lastSymbol ? rest < lastRest : symbol < lastSymbol) {
      throw invalidEntry(rank, 'is out of order for this text');
    }
    lastSymbol = symbol;
    lastRest = rest;
  }
}
