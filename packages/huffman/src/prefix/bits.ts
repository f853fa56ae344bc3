/** Reads and writes numbers of any bit count, in either bit order. */
import {
  asBytes,
  BitWriter as MsbWriter,
  checkAttached,
  checkInteger,
  refuseOption,
  truncated,
  type BytesInput,
} from '@dopql/internal';
import {
  mirror,
  mirrorBytes,
  readBitOrder,
  readPadding,
  windowAt,
  type BitOrderOptions,
  type PaddingOptions,
} from './bit-order.js';
import { WORD_BITS } from './codebook.js';
import type { EncodedSymbols } from './pack.js';

/**
 * Reads bits from bytes, which it does not copy. A code's `read` takes codewords from it.
 *
 * @example
 * ```js
 * import { BitReader } from '@dopql/huffman';
 *
 * const reader = new BitReader(Uint8Array.of(0b101_00011));
 * console.log(reader.read(3), reader.read(5), reader.bitsLeft); // => 5 3 0
 * ```
 */
export class BitReader {
  /** The order that the reader was made with. */
  readonly bitOrder: 'msb' | 'lsb';
  private readonly bytes: Uint8Array;
  private readonly end: number;
  private next = 0;

  constructor(bytes: BytesInput, options: BitOrderOptions = {}) {
    this.bytes = asBytes(bytes);
    this.bitOrder = readBitOrder(options);
    this.end = 8 * this.bytes.length;
  }

  /** How many bits come before the next one. Set it to skip bits, or to go back. */
  get position(): number {
    return this.next;
  }

  set position(position: number) {
    checkInteger(position, 'position', 0, Number.MAX_SAFE_INTEGER);
    if (position > this.end) throw truncated('the skipped bits', this.end / 8);
    this.next = position;
  }

  /** How many bits are left to read. */
  get bitsLeft(): number {
    return this.end - this.next;
  }

  /** Reads an unsigned number of 0 to 32 bits. Throws `TRUNCATED` if fewer are left. */
  read(bits: number): number {
    const value = this.peek(bits);
    if (bits > this.bitsLeft) throw truncated(`a number of ${bits} bits`, this.end / 8);
    this.next += bits;
    return value;
  }

  /** As `read`, but does not move on. Bits after the end are read as zeros. */
  peek(bits: number): number {
    if (checkInteger(bits, 'bits', 0, WORD_BITS) === 0) return 0;
    if (this.bytes.length === 0) checkAttached(this.bytes);
    const isLsb = this.bitOrder === 'lsb';
    const value = windowAt(this.bytes, this.next, isLsb) >>> (WORD_BITS - bits);
    return isLsb ? mirror(value, bits) : value;
  }

  /** Skips the rest of a partly read byte. */
  alignToByte(): void {
    this.next += -this.next & 7;
  }
}

/**
 * Collects bits into bytes. A code's `write` adds codewords to it.
 *
 * @example
 * ```js
 * import { BitWriter } from '@dopql/huffman';
 *
 * const writer = new BitWriter();
 * writer.write(5, 3);
 * const { bytes, bitLength } = writer.finish({ padWith: 1 });
 * console.log(bytes[0].toString(2), bitLength); // => 10111111 3
 * ```
 */
export class BitWriter {
  /** The order that the writer was made with. */
  readonly bitOrder: 'msb' | 'lsb';
  private readonly writer = new MsbWriter();
  private written = 0;

  constructor(options: BitOrderOptions = {}) {
    this.bitOrder = readBitOrder(options);
  }

  /** How many bits have been written. */
  get bitLength(): number {
    return this.written;
  }

  /** Writes an unsigned number in 0 to 32 bits. Throws if it does not fit. */
  write(value: number, bits: number): void {
    checkInteger(bits, 'bits', 0, WORD_BITS);
    checkInteger(value, 'value', 0, bits === 0 ? 0 : -1 >>> (WORD_BITS - bits));
    this.writer.write(this.bitOrder === 'lsb' ? mirror(value, bits) : value, bits);
    this.written += bits;
  }

  /** Fills the rest of a partly written byte. */
  alignToByte(options: PaddingOptions = {}): void {
    const bits = -this.written & 7;
    const padWith = readPadding(options);
    refuseOption(options, 'bitOrder', 'pass it to new BitWriter');
    this.write(padWith * ((1 << bits) - 1), bits);
  }

  /** Pads the last byte, returns all that was written, and leaves the writer empty. */
  finish(options: PaddingOptions = {}): EncodedSymbols {
    const bitLength = this.written;
    this.alignToByte(options);
    this.written = 0;
    const bytes = this.writer.output.take();
    return { bytes: this.bitOrder === 'lsb' ? mirrorBytes(bytes, bytes) : bytes, bitLength };
  }
}
