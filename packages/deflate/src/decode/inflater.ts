/**
 * Feeds the kernel and drains it, in a fixed amount of memory.
 *
 * Reading is written as generators, which stop wherever the input runs out. So one call and a stream
 * are the same code, and no cut into chunks can change a result.
 *
 * A stream may move to another instance at any `yield` or callback (see parking.ts). Addresses stay
 * the same, but a generator must not keep `instance` or its `bytes` in a variable.
 */
import { CodecError, missingEnd, type KernelInstance } from '@dopql/internal';
import { NOTHING, WINDOW } from '../format.js';
import type { Exports } from '../generated/decode.js';

/** Yields output, which is valid until it is resumed, or nothing when it waits for a chunk. */
export type Reading<Result = void> = Generator<Uint8Array<ArrayBuffer> | undefined, Result>;

/** Input and output together stay in the second-level cache. */
const INPUT = 2 ** 16;
const OUTPUT = 2 ** 18;
/** The kernel reads past its input by a block's header at most, and writes past its output by a match. */
const SLACK = 1024;
/** Slices double from this, so that a short prefix of a long input costs little. */
const FIRST_SLICE = 2 ** 12;
/** Enough bytes to recognise another format. */
const SIGNATURE = 4;

/** The kernel's statuses (assembly/decode/state.ts), of which the faults come last. */
const FINISHED = 1;
const NEEDS_INPUT = 2;
const FIRST_FAULT = 4;
/** The name of each is public, as `cause.fault` of the error. The words may change. */
const FAULTS = [
  ['BLOCK_TYPE', 'a block of an unknown type'],
  ['STORED_LENGTH', 'a stored block whose two lengths differ'],
  ['CODE_COUNT', 'a block with too many codes'],
  ['CODE_LENGTHS', 'a block with invalid code lengths'],
  ['END_CODE', 'a block with no end code'],
  ['CODE', 'an invalid code'],
  ['DISTANCE', 'a match that reaches before the start'],
];

/** Invariant: the input from `position` up to `end` is in the kernel, and `chunk` from `loaded` on follows it. */
export class Inflater {
  /** Whether `chunk` is the last. */
  hasEnded = false;
  /** The first bytes of the whole input. */
  readonly signature: number[] = [];
  instance!: KernelInstance<Exports>;
  /** The kernel's memory as integers, of which `cursor` is the input's bit and the next the output's address. */
  int32s!: Int32Array;
  cursor = 0;
  /** The address of the output that matches may reach, which new output follows. */
  window = 0;
  /** The address after that output. It is `window` outside a DEFLATE stream. */
  outputEnd = 0;
  end = 0;
  private chunk: Uint8Array = NOTHING;
  private loaded = 0;
  private slice = FIRST_SLICE;
  /** The offset in the whole input of `end`. */
  private endOffset = 0;

  /** Lays out the memory in the first instance. Call it once, before any reading. */
  start(instance: KernelInstance<Exports>): void {
    this.attach(instance);
    this.cursor = instance.exports.begin() / 4;
    this.end = instance.base;
    this.outputEnd = this.window = instance.base + INPUT + 2 * SLACK;
    this.int32s[this.cursor] = 8 * this.end;
  }

  /** Works in `instance` from now on. */
  attach(instance: KernelInstance<Exports>): void {
    instance.reserve(INPUT + 2 * SLACK + WINDOW + OUTPUT + SLACK);
    this.instance = instance;
    this.int32s = new Int32Array(instance.bytes.buffer);
  }

  /** The offset in the whole input of the byte that is being read. */
  get offset(): number {
    return this.endOffset - this.end + this.address;
  }

  /** That byte's place in the kernel's memory. */
  get address(): number {
    return this.int32s[this.cursor] >> 3;
  }

  /** Gives the next chunk, once the reading has asked for it. */
  push(chunk: Uint8Array): void {
    this.chunk = chunk;
    this.loaded = 0;
  }

  /** Whether `count` more bytes exist. If so, they are at `address`. */
  *has(count: number): Reading<boolean> {
    while (this.end - this.address < count) {
      if (this.loaded < this.chunk.length) this.load();
      else if (this.hasEnded) return false;
      else yield;
    }
    return true;
  }

  /** Moves past `count` bytes, which are a part of `what`, and returns their address. */
  *take(count: number, what: string): Reading<number> {
    if (this.end - this.address < count && !(yield* this.has(count))) {
      throw missingEnd(what, this.endOffset);
    }
    this.int32s[this.cursor] += 8 * count;
    return this.address - count;
  }

  byteAt(address: number): number {
    return this.instance.bytes[address];
  }

  /** The little-endian integer at `address`. */
  int32At(address: number): number {
    const { bytes } = this.instance;
    const low = bytes[address] | (bytes[address + 1] << 8);
    return low | (bytes[address + 2] << 16) | (bytes[address + 3] << 24);
  }

  /** Decodes one DEFLATE stream, up to a whole byte. `watch` is shown each piece of the output. */
  *inflate(dictionary?: Uint8Array, watch?: (address: number, length: number) => void): Reading {
    const { cursor, window } = this;
    const full = window + WINDOW + OUTPUT;
    const history = dictionary?.subarray(-WINDOW);
    if (history) this.instance.bytes.set(history, window);
    this.outputEnd = window + (history?.length ?? 0);
    this.instance.exports.begin();
    for (;;) {
      const start = (this.int32s[cursor + 1] = this.outputEnd);
      let status;
      do status = this.instance.exports.inflate(8 * this.end, window, full);
      while (status === NEEDS_INPUT && this.loaded < this.chunk.length && this.load());

      const end = this.int32s[cursor + 1];
      this.outputEnd = status === FINISHED ? window : end;
      if (end > start) {
        watch?.(start, end - start);
        yield this.instance.bytes.subarray(start, end);
      }
      if (status === FINISHED) break;
      if (status >= FIRST_FAULT) throw this.blockError(FAULTS[status - FIRST_FAULT]);
      if (status !== NEEDS_INPUT) {
        this.instance.bytes.copyWithin(window, end - WINDOW, end);
        this.outputEnd = window + WINDOW;
      } else if (!(yield* this.has(this.end - this.address + 1))) {
        throw missingEnd('a block', this.endOffset);
      }
    }
    this.int32s[cursor] = (this.int32s[cursor] + 7) & -8;
  }

  /** The error for `what`, which starts `back` bytes before the one that is being read. */
  error(code: string, what: string, back = 0, option?: string, advice = ''): CodecError {
    const offset = this.offset - back;
    return new CodecError(code, `found ${what} at offset ${offset}${advice}`, { offset, option });
  }

  /** The error for a check value of `size` bytes, which has just been read. */
  mismatch(what: string, size: number): CodecError {
    const advice = '; set ignoreChecksum to get the data anyway';
    return this.error('CRC_MISMATCH', what, size, 'ignoreChecksum', advice);
  }

  private blockError([fault, what]: string[]): CodecError {
    const { code, message, offset } = this.error('INVALID_DATA', what);
    return new CodecError(code, message, { offset, cause: { fault } });
  }

  /** Puts a slice of `chunk` after the unread input, which is at most a block's header. */
  private load(): true {
    const { base, bytes } = this.instance;
    const { address, chunk, loaded } = this;
    if (address > base) bytes.copyWithin(base, address, this.end);
    this.int32s[this.cursor] -= 8 * (address - base);
    this.end -= address - base;
    // A view of a small array would cost more than decoding it.
    const isWhole = loaded === 0 && chunk.length <= this.slice;
    const slice = isWhole ? chunk : chunk.subarray(loaded, loaded + this.slice);
    bytes.set(slice, this.end);
    for (let i = 0; i < slice.length && this.signature.length < SIGNATURE; i++) {
      this.signature.push(slice[i]);
    }
    this.loaded += slice.length;
    this.end += slice.length;
    this.endOffset += slice.length;
    this.slice = Math.min(2 * this.slice, INPUT);
    return true;
  }
}
