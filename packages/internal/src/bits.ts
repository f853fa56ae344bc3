/** Writes bits, highest first. Hot loops keep a bit buffer of their own; this serves the rest. */
import { ByteWriter } from './bytes.js';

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
