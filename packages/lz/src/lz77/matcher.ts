/** Finds LZ77's matches with hash chains. */
import { allocateBytes } from '@dopql/internal';
import { bitLength } from '../fields.js';
import type { Lz77Options } from './settings.js';

const PAIRS = 0x10000;
/** Enough that a short input's search is rarely spent on other strings with the same hash. */
const MIN_CHAINS = 256;

/**
 * Where each pair of bytes, and after those each single byte, was seen last. Matches this short
 * count too, but would crowd the chains. All calls share it uncleared, since a stale position fails
 * the comparison that every candidate gets.
 */
let lastSeen: Uint32Array | undefined;

const positions = (count: number): Uint32Array => new Uint32Array(allocateBytes(count * 4).buffer);

/**
 * Invariant: every position before `indexed` is in the chain of its three bytes' hash, newest first.
 * No candidate is compared for longer than the match that wins, so a byte costs at most
 * `searchDepth` comparisons on any input.
 */
export class Matcher {
  /** The offset of the match that `find` returned last. */
  offset = 0;
  private indexed = 0;
  private readonly shift: number;
  private readonly heads: Uint32Array;
  /** A ring: for each position in the window, the one before it in its chain. */
  private readonly links: Uint32Array;
  private readonly lastSeen = (lastSeen ??= positions(PAIRS + 256));

  constructor(
    private readonly bytes: Uint8Array,
    private readonly settings: Required<Lz77Options>,
  ) {
    const ringBits = bitLength(Math.max(Math.min(settings.window, bytes.length), MIN_CHAINS) - 1);
    this.shift = 32 - ringBits;
    this.heads = positions(1 << ringBits);
    this.links = positions(1 << ringBits);
  }

  /** The length of the longest match at `at`; of equal ones, the nearest. `at` must only grow. */
  find(at: number): number {
    this.indexUpTo(at);
    const { bytes, lastSeen } = this;
    const longest = Math.min(this.settings.lookAhead, bytes.length - at);
    const length = longest > 2 ? this.searchChain(at, longest) : 0;
    if (length > 2) return length;
    if (longest > 1 && this.accept(lastSeen[(bytes[at] << 8) | bytes[at + 1]], at, 2)) return 2;
    if (this.accept(lastSeen[PAIRS + bytes[at]], at, 1)) return 1;
    return (this.offset = 0);
  }

  private indexUpTo(end: number): void {
    const { bytes, heads, links, lastSeen, shift } = this;
    const ringMask = links.length - 1;
    for (let at = this.indexed; at < end; at++) {
      const pair = (bytes[at] << 8) | bytes[at + 1];
      lastSeen[pair] = lastSeen[PAIRS + (pair >> 8)] = at;
      if (at + 2 === bytes.length) break;
      const hash = hashOf((pair << 8) | bytes[at + 2], shift);
      links[at & ringMask] = heads[hash];
      heads[hash] = at;
    }
    this.indexed = end;
  }

  /** Returns 2 if the chain has no match of three bytes or more. */
  private searchChain(at: number, longest: number): number {
    const { bytes, links } = this;
    const ringMask = links.length - 1;
    const oldest = at - this.settings.window;
    const start = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    let candidate = this.heads[hashOf(start, this.shift)];
    let best = 2;
    // A chain ends in position 0, which links to itself.
    for (let left = this.settings.searchDepth, newer = at; left > 0; left--) {
      if (candidate >= newer || candidate < oldest) break;
      // Only a candidate that agrees just past the best match can beat it.
      if (bytes[candidate + best] === bytes[at + best]) {
        let length = 0;
        while (length < longest && bytes[candidate + length] === bytes[at + length]) length++;
        if (length > best) {
          best = length;
          this.offset = at - candidate;
          if (best === longest) break;
        }
      }
      newer = candidate;
      candidate = links[candidate & ringMask];
    }
    return best;
  }

  /** Takes `candidate` if it is in the window and matches for `length` bytes, 1 or 2. */
  private accept(candidate: number, at: number, length: number): boolean {
    const { bytes } = this;
    this.offset = at - candidate;
    return (
      this.offset > 0 &&
      this.offset <= this.settings.window &&
      bytes[candidate] === bytes[at] &&
      bytes[candidate + length - 1] === bytes[at + length - 1]
    );
  }
}

function hashOf(threeBytes: number, shift: number): number {
  return Math.imul(threeBytes, 0x9e3779b1) >>> shift;
}
