/** Finds a pattern in the joined text, and turns positions into documents and offsets. */
import { CodecError } from '@dopql/internal';
import type { SuffixRange } from '../search.js';
import type { JoinedText, SymbolArray } from './joined-text.js';

/** Where a match starts. */
export interface TextHit {
  /** The index of the document. */
  document: number;
  /** A string index, or a byte offset if the documents are bytes. */
  offset: number;
}

/** Each hit is an object, and a full heap ends the process. This many take about 800 MB. */
const MAX_HITS = 2 ** 24;

/**
 * As `findRange`, without its checks of every entry and symbol. The text ends in a separator, which
 * is less than any symbol of a pattern, so a comparison needs no test for the end either.
 */
export function rangeOf(
  symbols: SymbolArray,
  order: Int32Array,
  pattern: ArrayLike<number>,
): SuffixRange {
  let start = 0;
  // The search for the start also narrows the search for the end.
  let pastMatches = order.length;
  for (let high = order.length; start < high;) {
    const middle = (start + high) >>> 1;
    const difference = compare(symbols, order[middle], pattern);
    if (difference < 0) start = middle + 1;
    else high = middle;
    if (difference > 0) pastMatches = middle;
  }
  let end = start;
  while (end < pastMatches) {
    const middle = (end + pastMatches) >>> 1;
    if (compare(symbols, order[middle], pattern) === 0) end = middle + 1;
    else pastMatches = middle;
  }
  return { start, end };
}

function compare(symbols: SymbolArray, start: number, pattern: ArrayLike<number>): number {
  for (let i = 0; i < pattern.length; i++) {
    const difference = symbols[start + i] - pattern[i];
    if (difference !== 0) return difference;
  }
  return 0;
}

/** The suffixes in a range of `order`, by document and then by offset. */
export function hitsIn({ starts }: JoinedText, order: Int32Array, range: SuffixRange): TextHit[] {
  const count = range.end - range.start;
  if (count > MAX_HITS) {
    throw new CodecError('OUT_OF_MEMORY', `cannot list ${count} hits; the limit is 2^24`);
  }
  const positions = order.slice(range.start, range.end).sort();
  const hits = new Array<TextHit>(count);
  for (let i = 0, document = 0; i < count; i++) {
    const position = positions[i];
    for (let high = starts.length - 1; starts[document + 1] <= position;) {
      const middle = (document + high) >>> 1;
      if (starts[middle] <= position) document = middle;
      else high = middle;
    }
    hits[i] = { document, offset: position - starts[document] };
  }
  return hits;
}
