/**
 * A range coder (Martin, 1979) with a 48-bit interval, specified in FORMAT.md. Its numbers are
 * integers below 2^53, which doubles hold exactly, so every engine writes the same bytes.
 *
 * Invariant between calls: 2^40 <= range <= 2^48.
 */
import {
  asBytes,
  ByteWriter,
  checkInteger,
  CodecError,
  trailingData,
  truncated,
  type BytesInput,
} from '@dopql/internal';

/** 2^30: the largest total of frequencies. */
export const MAX_TOTAL = 0x4000_0000;

const STATE_BYTES = 6;
const FULL_RANGE = 0x1_0000_0000_0000;
const MIN_RANGE = 0x100_0000_0000;

/** The test is cheap and inlines; only a failure pays for finding out which argument is wrong. */
function checkSlice(start: number, size: number, total: number): void {
  const numbers = typeof start === 'number' && typeof size === 'number';
  const whole = numbers && (start | 0) === start && (size | 0) === size;
  if (whole && start >= 0 && size > 0 && start + size <= total) return;
  checkInteger(start, 'start', 0, total - 1);
  checkInteger(size, 'size', 1, total - start);
}

function checkTotal(total: number): void {
  if (typeof total === 'number' && (total | 0) === total && total > 0 && total <= MAX_TOTAL) return;
  checkInteger(total, 'total', 1, MAX_TOTAL);
}

/** Turns a sequence of slices, each a symbol's part of a total, into bytes. */
export class RangeEncoder {
  private low = 0;
  private range = FULL_RANGE;
  private readonly output = new ByteWriter(1024);

  /**
   * Encodes a symbol with cumulative frequency `start` and frequency `size`, out of `total` (at
   * most 2^30).
   */
  encode(start: number, size: number, total: number): void {
    checkTotal(total);
    checkSlice(start, size, total);
    const step = Math.floor(this.range / total);
    let low = this.low + step * start;
    let range = step * size;
    if (low >= FULL_RANGE) {
      low -= FULL_RANGE;
      this.carry();
    }
    for (; range < MIN_RANGE; range *= 256) low = this.shiftOut(low);
    this.low = low;
    this.range = range;
  }

  /** Returns the bytes of everything coded, and starts a new message. */
  finish(): Uint8Array<ArrayBuffer> {
    for (let i = 0; i < STATE_BYTES; i++) this.low = this.shiftOut(this.low);
    this.range = FULL_RANGE;
    return this.output.take();
  }

  private shiftOut(low: number): number {
    const byte = (low / MIN_RANGE) | 0;
    this.output.writeByte(byte);
    return (low - byte * MIN_RANGE) * 256;
  }

  /** The interval never leaves [0, 1), so the carry stops inside the output. */
  private carry(): void {
    const { bytes, length } = this.output;
    let at = length - 1;
    while (bytes[at] === 0xff) bytes[at--] = 0;
    bytes[at]++;
  }
}

/** Reads what a {@link RangeEncoder} wrote: `peek`, find the symbol there, `consume` its slice. */
export class RangeDecoder {
  /** How far the coded value lies above the interval's low end. */
  private value = 0;
  private range = FULL_RANGE;
  private step = 0;
  /** The argument of the `peek` that awaits its `consume`, or 0. */
  private total = 0;
  private offset = 0;
  private readonly bytes: Uint8Array;

  constructor(bytes: BytesInput) {
    this.bytes = asBytes(bytes);
    for (let i = 0; i < STATE_BYTES; i++) this.value = this.value * 256 + this.nextByte();
  }

  /** The bytes read so far. After the last symbol, exactly as many as the encoder wrote. */
  get bytesRead(): number {
    return this.offset;
  }

  /** Returns a number below `total` that lies in the next symbol's slice. */
  peek(total: number): number {
    checkTotal(total);
    this.step = Math.floor(this.range / total);
    const point = Math.floor(this.value / this.step);
    if (point >= total) throw this.damaged();
    this.total = total;
    return point | 0;
  }

  /** Moves past the symbol whose slice holds the number that `peek` returned. */
  consume(start: number, size: number): void {
    if (this.total === 0) throw new CodecError('INVALID_ARGUMENT', 'call peek before consume');
    checkSlice(start, size, this.total);
    let value = this.value - this.step * start;
    let range = this.step * size;
    if (value < 0 || value >= range) {
      throw new CodecError(
        'INVALID_ARGUMENT',
        'the range from start to start + size must contain the number that peek returned',
      );
    }
    for (; range < MIN_RANGE; range *= 256) value = value * 256 + this.nextByte();
    this.value = value;
    this.range = range;
    this.total = 0;
  }

  /** Call after the last symbol: throws unless the message and the input both end here. */
  finish(): void {
    // The encoder ends by writing the interval's low end in full.
    if (this.value !== 0) throw this.damaged();
    if (this.offset < this.bytes.length) throw trailingData(this.offset);
  }

  private nextByte(): number {
    if (this.offset >= this.bytes.length) throw truncated('the range-coded data', this.offset);
    return this.bytes[this.offset++];
  }

  private damaged(): CodecError {
    const { offset } = this;
    const message = `the range-coded data is damaged before offset ${offset}`;
    return new CodecError('INVALID_DATA', message, { offset });
  }
}
