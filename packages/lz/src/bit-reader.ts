import { truncated } from '@dopql/internal';

/** Reads bits, highest first, and throws `TRUNCATED` rather than run past the end. */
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
