/** The distinct tails of the words, in sorted order, and what stands before each. */
import { OPENING, type Dictionary } from './dictionary.js';

/** The letter before a whole word, where that depends on the word before. */
export const PREVIOUS_ENDING = -1;

export interface Tail {
  /** Its places in the dictionary are `order[first]` up to `order[end]`, one in each word that has it. */
  first: number;
  end: number;
  length: number;
  /** How many letters it shares with the tail before it. */
  shared: number;
  /** The code of the letter before it, if that is always the same. */
  code: number | undefined;
}

export class Tails {
  readonly list: Tail[] = [];
  /** For each place in the dictionary, its tail's index in `list`. */
  readonly indices: Int32Array;
  private readonly commonEnding: number;

  /** `order` is the suffix array of the dictionary's codes. */
  constructor(
    readonly dictionary: Dictionary,
    readonly order: Int32Array,
  ) {
    const { symbols, owners, starts, words, codes } = dictionary;
    const ending = dictionary.endingOf(OPENING);
    const endAlike = symbols.every((symbol) => dictionary.endingOf(symbol) === ending);
    this.commonEnding = endAlike ? ending : PREVIOUS_ENDING;

    const shared = sharedLengths(codes, order);
    this.indices = new Int32Array(order.length);
    // The zeros that end the words sort first.
    for (let first = symbols.length, end = first; first < order.length; first = end) {
      const symbol = owners[order[first]];
      const length = starts[symbol] + words[symbol].length - order[first];
      const code = this.codeBefore(order[first]);
      let isFixed = code !== PREVIOUS_ENDING;
      for (end = first + 1; end < order.length && shared[end] > length; end++) {
        isFixed &&= this.codeBefore(order[end]) === code;
      }
      for (let i = first; i < end; i++) this.indices[order[i]] = this.list.length;
      this.list.push({
        first,
        end,
        length,
        shared: shared[first],
        code: isFixed ? code : undefined,
      });
    }
  }

  /** The tail from a place in the dictionary on. */
  at(place: number): Tail {
    return this.list[this.indices[place]];
  }

  /** The code of the letter before a place in the dictionary, or `PREVIOUS_ENDING`. */
  codeBefore(place: number): number {
    const before = place > 0 ? this.dictionary.codes[place - 1] : 0;
    return before > 0 ? before - 1 : this.commonEnding;
  }

  /** The sum of `counts` over the symbols whose words have `tail`. */
  total({ first, end }: Tail, counts: Int32Array): number {
    let sum = 0;
    for (let i = first; i < end; i++) sum += counts[this.dictionary.owners[this.order[i]]];
    return sum;
  }
}

/** How many codes each suffix shares with the one before it (Kasai and others, 2001). */
function sharedLengths(codes: Uint8Array, order: Int32Array): Int32Array {
  const ranks = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]] = rank;
  const lengths = new Int32Array(order.length);
  // The last suffix is the first in order, and has none before it.
  for (let place = 0, length = 0; place < order.length - 1; place++) {
    const other = order[ranks[place] - 1];
    while (other + length < codes.length && codes[place + length] === codes[other + length])
      length++;
    lengths[ranks[place]] = length;
    if (length > 0) length--;
  }
  return lengths;
}
