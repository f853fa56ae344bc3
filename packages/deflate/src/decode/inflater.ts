/**
 * Feeds the kernel and drains it, in a fixed amount of memory.
 *
 * Reading is written as generators, which stop wherever the input runs out. So one call and a stream
 * are the same code, and no cut into chunks can change a result.
 */
import { CodecError, missingEnd, type KernelInstance } from '@dopql/internal';
import { WINDOW } from '../format.js';
import type { Exports } from '../generated/decode.js';

/** Yields output, which is lent until the next step, or nothing when it waits for a chunk. */
export type Steps<Result = void> = Generator<Uint8Array<ArrayBuffer> | undefined, Result>;

/** Input and output together stay in the second-level cache. */
const INPUT = 2 ** 16;
const OUTPUT = 2 ** 18;
/** The kernel reads past its input by a block's header at most, and writes past its output by a match. */
const SLACK = 1024;
/** Slices double from this, so that a short prefix of a long input costs little. */
const FIRST_SLICE = 2 ** 12;

/** The kernel's statuses (assembly/decode/state.ts), of which the faults come last. */
const FINISHED = 1;
const NEEDS_INPUT = 2;
const FIRST_FAULT = 4;
const FAULTS = [
  'a block of an unknown type',
  'a stored block whose two lengths differ',
  'a block with too many codes',
  'a block with invalid code lengths',
  'a block with no end code',
  'an invalid code',
  'a match that reaches before the start',
];

/** Invariant: the input from `position` up to `end` is in the kernel, and `chunk` from `loaded` on follows it. */
export class Inflater {
  /** Whether `chunk` is the last. */
  hasEnded = false;
  /** Words of the kernel's memory, of which `cursor` is the input's bit and the next the output's address. */
  private readonly words: Int32Array;
  private readonly cursor: number;
  /** The address of the output that matches may reach, which new output follows. */
  private readonly window: number;
  private chunk!: Uint8Array;
  private loaded = 0;
  private slice = FIRST_SLICE;
  private end: number;
  /** The offset in the whole input of `end`. */
  private endOffset = 0;

  constructor(
    readonly instance: KernelInstance<Exports>,
    chunk: Uint8Array,
  ) {
    instance.reserve(INPUT + 2 * SLACK + WINDOW + OUTPUT + SLACK);
    this.words = new Int32Array(instance.bytes.buffer);
    this.cursor = instance.exports.begin() / 4;
    this.end = instance.base;
    this.window = instance.base + INPUT + 2 * SLACK;
    this.words[this.cursor] = 8 * this.end;
    this.push(chunk);
  }

  /** The offset in the whole input of the byte that is being read. */
  get offset(): number {
    return this.endOffset - this.end + this.address;
  }

  /** That byte's place in the kernel's memory. */
  get address(): number {
    return this.words[this.cursor] >> 3;
  }

  /** Gives the next chunk, once the steps have asked for it. */
  push(chunk: Uint8Array): void {
    this.chunk = chunk;
    this.loaded = 0;
  }

  /** Whether `count` more bytes exist. If so, they are at `address`. */
  *has(count: number): Steps<boolean> {
    while (this.end - this.address < count) {
      if (this.loaded < this.chunk.length) this.load();
      else if (this.hasEnded) return false;
      else yield;
    }
    return true;
  }

  /** Moves past `count` bytes, which are a part of `what`, and returns their address. */
  *take(count: number, what: string): Steps<number> {
    if (this.end - this.address < count && !(yield* this.has(count))) {
      throw missingEnd(what, this.endOffset);
    }
    this.words[this.cursor] += 8 * count;
    return this.address - count;
  }

  /** The little-endian word at `address`. */
  wordAt(address: number): number {
    const { bytes } = this.instance;
    const low = bytes[address] | (bytes[address + 1] << 8);
    return low | (bytes[address + 2] << 16) | (bytes[address + 3] << 24);
  }

  /** Decodes one DEFLATE stream, up to a whole byte. `watch` is shown each piece of the output. */
  *inflate(dictionary?: Uint8Array, watch?: (address: number, length: number) => void): Steps {
    const { words, cursor, window } = this;
    const { bytes, exports } = this.instance;
    const full = window + WINDOW + OUTPUT;
    const history = dictionary?.subarray(-WINDOW);
    if (history) bytes.set(history, window);
    let start = window + (history?.length ?? 0);
    exports.begin();
    for (;;) {
      words[cursor + 1] = start;
      let status;
      do status = exports.inflate(8 * this.end, window, full);
      while (status === NEEDS_INPUT && this.loaded < this.chunk.length && this.load());

      const end = words[cursor + 1];
      if (end > start) {
        watch?.(start, end - start);
        yield bytes.subarray(start, end);
      }
      start = end;
      if (status === FINISHED) break;
      if (status >= FIRST_FAULT) throw this.error('INVALID_DATA', FAULTS[status - FIRST_FAULT]);
      if (status !== NEEDS_INPUT) {
        bytes.copyWithin(window, end - WINDOW, end);
        start = window + WINDOW;
      } else if (!(yield* this.has(this.end - this.address + 1))) {
        throw missingEnd('a block', this.endOffset);
      }
    }
    words[cursor] = (words[cursor] + 7) & -8;
  }

  /** The error for `what`, which starts `back` bytes before the one that is being read. */
  error(code: string, what: string, back = 0, option?: string): CodecError {
    const offset = this.offset - back;
    return new CodecError(code, `found ${what} at offset ${offset}`, { offset, option });
  }

  /** Puts a slice of `chunk` after the unread input, which is at most a block's header. */
  private load(): true {
    const { base, bytes } = this.instance;
    const { address, chunk, loaded } = this;
    if (address > base) bytes.copyWithin(base, address, this.end);
    this.words[this.cursor] -= 8 * (address - base);
    this.end -= address - base;
    // A view of a small array would cost more than decoding it.
    const isWhole = loaded === 0 && chunk.length <= this.slice;
    const slice = isWhole ? chunk : chunk.subarray(loaded, loaded + this.slice);
    bytes.set(slice, this.end);
    this.loaded += slice.length;
    this.end += slice.length;
    this.endOffset += slice.length;
    this.slice = Math.min(2 * this.slice, INPUT);
    return true;
  }
}
