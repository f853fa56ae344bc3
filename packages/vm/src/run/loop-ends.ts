/**
 * Finds the `q` of a `p`. Code that runs once is simply read. Code that runs again is indexed, so
 * that skipping a loop takes a short time whatever its length. A table of all loops could take four
 * times the memory of the code, so most of the index is written over the code's own `p` bytes:
 *
 * | Byte            | Meaning                                                   |
 * | --------------- | --------------------------------------------------------- |
 * | 0x01 to 0x4f    | The `q` is this far ahead                                 |
 * | 0x80 + n        | The `q` is command n of its block of 128, which is listed |
 *
 * Neighbouring loops that start in one block and end in one block share an entry of the list. In
 * 200 `p` and 200 `q`, the `p` at 16 to 127 all end in block 2, so one entry serves them. Loops
 * cannot cross, which keeps the list within four entries a block (Jacobson's "pioneers").
 */
import { LOOP_END, LOOP_START } from '../language.js';
import type { State } from './state.js';

/** Replaces the first byte of a compiled loop. Any lower byte but zero is the distance to a `q`. */
export const HOT_LOOP_START = 0x50;
const FAR_LOOP_START = 0x80;

const BLOCK_BITS = 7;
const IN_BLOCK = 2 ** BLOCK_BITS - 1;
const MAX_ENTRIES_A_BLOCK = 4;
const MAX_LINK = 0xff;
/** A shorter loop stays in the processor's cache. */
const CACHED_COMMANDS = 2 ** 22;
/** Reading this many commands takes some tens of milliseconds. */
const COMMANDS_A_REPORT = 2 ** 23;

/** Invariant: an outermost loop is indexed as a whole, and before any part of it is compiled. */
export class LoopEnds {
  /** The last `q` that was found by reading. A `p` before it is being run again. */
  private readTo = -1;
  /** The outermost loop that is indexed. Blocks are counted from its `p`. */
  private first = 0;
  private last = -1;
  /** The entries of block `b` go from `bounds[b + 1]` up to `bounds[b]`, the last `p` first. */
  private bounds = new Uint32Array(0);
  /** For each entry: where its last `p` lies in its block, and the position of that loop's `q`. */
  private offsets = new Uint8Array(0);
  private ends = new Uint32Array(0);

  constructor(private readonly state: State) {}

  /** Forgets every loop, for a new segment. */
  clear(): void {
    this.readTo = this.last = -1;
  }

  /** The position of the `q` that matches the `p` at `start`, which must not be compiled. */
  find(start: number): number {
    if (start > this.last) {
      if (start > this.readTo) return (this.readTo = this.read(start));
      this.indexOpenLoops();
    }
    const mark = this.state.code[start];
    if (mark < HOT_LOOP_START) return start + mark;

    const { first, bounds, offsets, ends } = this;
    if (this.last - first > CACHED_COMMANDS) this.state.slowSkips++;
    const block = (start - first) >>> BLOCK_BITS;
    const offset = (start - first) & IN_BLOCK;
    let entry = bounds[block + 1];
    for (let beyond = bounds[block]; beyond - entry > 1;) {
      const middle = (entry + beyond) >>> 1;
      if (offsets[middle] >= offset) entry = middle;
      else beyond = middle;
    }
    const end = ends[entry];
    // The same result, but the processor can go on while `mark` is still coming from memory.
    if (offsets[entry] === offset) return end;
    return end - ((end - first) & IN_BLOCK) + (mark & IN_BLOCK);
  }

  /** Indexes the outermost open loop, with all the loops in it, unless that has been done. */
  indexOpenLoops(): void {
    const first = this.state.openLoops.bottom;
    if (first <= this.last) return;
    this.first = first;
    this.last = this.read(first);
    if (this.last - first > CACHED_COMMANDS) this.state.hugeLoop = this.state.codeStart() + first;
    const blocks = ((this.last - first) >>> BLOCK_BITS) + 1;
    if (this.bounds.length <= blocks) {
      this.bounds = new Uint32Array(blocks + 1);
      this.offsets = new Uint8Array(MAX_ENTRIES_A_BLOCK * blocks);
      this.ends = new Uint32Array(MAX_ENTRIES_A_BLOCK * blocks);
    }
    this.markLoops(blocks);
  }

  private read(start: number): number {
    const { code } = this.state;
    for (let at = start, depth = 0; ; this.state.reportProgress()) {
      for (const stop = at + COMMANDS_A_REPORT; at < stop; at++) {
        const command = code[at];
        if (command === LOOP_START) depth++;
        else if (command === LOOP_END && --depth === 0) return at;
      }
    }
  }

  /**
   * Goes backwards, so that the entries come in order. Until its `p` is met, a `q` holds the distance
   * to the `q` around it, so only the distances that do not fit a byte need a stack.
   */
  private markLoops(blocks: number): void {
    const { first, last, bounds, offsets, ends } = this;
    const { code } = this.state;
    const longLinks: number[] = [];
    let end = last;
    let entries = (bounds[blocks] = 0);
    for (let block = blocks - 1; block >= 0; block--) {
      const blockStart = first + block * (IN_BLOCK + 1);
      let listedBlock = -1;
      for (let at = Math.min(blockStart + IN_BLOCK, last); at >= blockStart; at--) {
        const command = code[at];
        if (command === LOOP_END) {
          if (end - at > MAX_LINK) longLinks.push(end - at);
          code[at] = end - at > MAX_LINK ? 0 : end - at;
          end = at;
        } else if (command === LOOP_START) {
          const isNear = end - at < HOT_LOOP_START;
          code[at] = isNear ? end - at : FAR_LOOP_START | ((end - first) & IN_BLOCK);
          if (!isNear && (end - first) >>> BLOCK_BITS !== listedBlock) {
            listedBlock = (end - first) >>> BLOCK_BITS;
            offsets[entries] = at - blockStart;
            ends[entries++] = end;
          }
          const link = code[end] || (longLinks.pop() ?? 0);
          code[end] = LOOP_END;
          end += link;
        }
      }
      bounds[block] = entries;
      if ((block + 1) % (COMMANDS_A_REPORT >>> BLOCK_BITS) === 0) this.state.reportProgress();
    }
  }
}
