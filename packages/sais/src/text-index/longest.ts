/**
 * Longest substrings. The suffixes that start with one substring are neighbours in the suffix
 * array, so it is enough to know how much each suffix shares with the one before it.
 */
import {
  allocateIntegers,
  isHighSurrogate,
  isLowSurrogate,
  SEPARATOR,
  type JoinedText,
} from './joined-text.js';

/** A part of the joined text. Its length is 0 if nothing was found. */
export interface Span {
  start: number;
  length: number;
}

/**
 * For each position, the prefix that its suffix shares with the one before it in `order`, up to the
 * end of the document, in whole code points. This is the permuted LCP array (Kärkkäinen, Manzini
 * and Puglisi, 2009). Unlike `lcpArray`, it trusts `order` and needs only one array.
 */
function sharedLengths({ symbols, values }: JoinedText, order: Int32Array): Int32Array {
  // Each element holds the position of the suffix before, until its length replaces that.
  const shared = allocateIntegers(order.length);
  for (let rank = 1; rank < order.length; rank++) shared[order[rank]] = order[rank - 1];
  const hasPairs = values.some(isHighSurrogate);
  // Dropping a suffix's first symbol shortens its match by one at most.
  for (let at = 0, length = 0; at < order.length; at++) {
    const other = shared[at];
    while (symbols[at + length] !== SEPARATOR && symbols[at + length] === symbols[other + length]) {
      length++;
    }
    shared[at] = length;
    if (length === 0) continue;
    length--;
    if (!hasPairs) continue;
    if (isLowSurrogate(values[symbols[at]])) shared[at] = 0;
    else if (isHighSurrogate(values[symbols[at + length]])) shared[at] = length;
  }
  return shared;
}

/** The longest substring that occurs twice. */
export function longestRepeat(text: JoinedText, order: Int32Array): Span {
  const shared = sharedLengths(text, order);
  let start = 0;
  let length = 0;
  for (let rank = 1; rank < order.length; rank++) {
    if (shared[order[rank]] > length) length = shared[(start = order[rank])];
  }
  return { start, length };
}

function longestDocument({ starts }: JoinedText, order: Int32Array): Span {
  const lengths = new Map<number, number>();
  let longest = 0;
  for (let i = 1; i < starts.length; i++) {
    const length = starts[i] - starts[i - 1] - 1;
    if (length >= longest) lengths.set(starts[i - 1], (longest = length));
  }
  return { start: order.find((start) => lengths.get(start) === longest) ?? 0, length: longest };
}

/**
 * The longest substring that `needed` documents have. A window slides over `order`, and is kept as
 * short as it can be with suffixes from that many documents. Its suffixes all share the least of
 * the lengths between them.
 */
export function longestCommon(text: JoinedText, order: Int32Array, needed: number): Span {
  if (needed < 2) return longestDocument(text, order);
  const { starts } = text;
  const shared = sharedLengths(text, order);
  const documentAt = allocateIntegers(order.length);
  for (let i = 1; i < starts.length - 1; i++) documentAt.fill(i, starts[i], starts[i + 1]);

  const inWindow = allocateIntegers(starts.length);
  let documents = 0;
  // From `head` to `tail`: the window's ranks whose length is less than every later one.
  const minima = allocateIntegers(order.length);
  let head = 0;
  let tail = 0;
  const best = { start: 0, length: 0 };
  // The window is the ranks from `first` up to `end`, which is excluded.
  for (let first = 0, end = 0, last = 1; last < order.length; last++) {
    const length = shared[order[last]];
    // No window across this rank can do better. Most ranks stop here, and the window starts anew.
    if (length <= best.length) continue;
    if (end < last) {
      while (first < end) inWindow[documentAt[order[first++]]] = 0;
      documents = head = tail = 0;
      first = end = last - 1;
    }
    while (tail > head && shared[order[minima[tail - 1]]] >= length) tail--;
    minima[tail++] = last;
    while (end <= last) if (inWindow[documentAt[order[end++]]]++ === 0) documents++;
    for (; documents === needed; first++) {
      while (minima[head] <= first) head++;
      const least = shared[order[minima[head]]];
      if (least > best.length) {
        best.start = order[last];
        best.length = least;
      }
      if (--inWindow[documentAt[order[first]]] === 0) documents--;
    }
  }
  return best;
}
