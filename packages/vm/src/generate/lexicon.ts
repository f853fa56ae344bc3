/**
 * The words chosen so far, in sorted order. The BWT puts the contexts of neighbouring words side by
 * side, so its runs are longer where neighbours tend to follow the same bytes, as vowels do.
 */
import { measureAffinity, type Affinity } from './affinity.js';
import type { Census } from './census.js';

/** Neighbours count on each side until they make up this share of the message. */
const REACH = 1 / 32;
/** The rate of exchange between good neighbours and short words. */
const COMMANDS_PER_AFFINITY = 2;

/** Invariant: `sorted` holds the bytes that have a word, in the order of their words. */
export class Lexicon {
  /** Indexed by byte. */
  readonly words: string[] = [];
  private readonly sorted: number[] = [];
  private readonly affinity: Affinity;
  private readonly reach: number;

  constructor(
    message: Uint8Array,
    private readonly census: Census,
  ) {
    this.affinity = measureAffinity(message, census, [-1, -2]);
    this.reach = message.length * REACH;
  }

  add(byte: number, word: string): void {
    this.sorted.splice(this.placeOf(word), 0, byte);
    this.words[byte] = word;
  }

  /** What the neighbours of `word` would be worth to `byte`, in commands. */
  gain(byte: number, word: string): number {
    const place = this.placeOf(word);
    let sum = 0;
    let seen = 0;
    for (let direction = -1; direction <= 1; direction += 2) {
      let left = this.reach;
      for (
        let i = direction < 0 ? place - 1 : place;
        left > 0 && i >= 0 && i < this.sorted.length;
        i += direction
      ) {
        const other = this.sorted[i];
        const weight = Math.min(this.census.counts[other], left);
        sum += weight * this.affinity(byte, other);
        seen += weight;
        left -= weight;
      }
    }
    return seen > 0 ? (COMMANDS_PER_AFFINITY * sum) / seen : 0;
  }

  private placeOf(word: string): number {
    let low = 0;
    let high = this.sorted.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.words[this.sorted[middle]] < word) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
