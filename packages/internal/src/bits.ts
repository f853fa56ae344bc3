/** Bit I/O, highest bit first. Hot loops keep a bit buffer of their own; this serves the rest. */
import { ByteWriter } from './bytes.js';
import { truncated } from './errors.js';

/** Invariant: the lowest `pendingCount` (under 8) bits of `pending` are not yet in `output`. */
export class BitWriter {
  private pending = 0;
  private pendingCount = 0;

  constructor(readonly output = new ByteWriter()) {}

  /** Writes `value`, which must fit in `count` bits, from 0 to 32. */
  write(value: number, count: number): void {
    if (count > 24) {
      this.write(value >>> 16, count - 16);
      this.write(value & 0xffff, 16);
      return;
    }
    this.pending = (this.pending << count) | value;
    this.pendingCount += count;
    while (this.pendingCount >= 8) {
      this.pendingCount -= 8;
      this.output.writeByte((this.pending >>> this.pendingCount) & 0xff);
    }
  }

  /** Fills the last byte with zeros, and returns how many that took. */
  padToByte(): number {
    const padding = -this.pendingCount & 7;
    this.write(0, padding);
    return padding;
  }
}

/** Reads bits, and throws `TRUNCATED` rather than run past the end. */
export class BitReader {
  constructor(
    readonly bytes: Uint8Array,
    public bitOffset = 0,
  ) {}

  get remainingBits(): number {
    return this.bytes.length * 8 - this.bitOffset;
  }

  /** Reads `count` bits, from 0 to 32. `what` names the field in the error. */
  read(count: number, what: string): number {
    if (count > this.remainingBits) throw truncated(what, this.bytes.length);
    if (count > 24) return this.read(count - 16, what) * 0x10000 + this.read(16, what);
    if (count === 0) return 0;
    const { bytes, bitOffset } = this;
    const at = Math.floor(bitOffset / 8);
    // Bytes past the end read as undefined, which the shifts turn into zeros.
    const window = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    this.bitOffset += count;
    return (window << (bitOffset & 7)) >>> (32 - count);
  }
}
