/** Puts encoded blocks together into one stream. */
import { allocateBytes } from '@dopql/internal';
import type { CallResult } from '@dopql/internal/workers';
import { combineCrc, DIGIT_ZERO, END_MAGIC, SIGNATURE } from '../format.js';

/** Invariant: all is written but the top `spareBits` of `spare`, whose other bits are zero. */
export class FrameWriter {
  private header: number[];
  private crc = 0;
  private spare = 0;
  private spareBits = 0;

  constructor(level: number) {
    this.header = [...SIGNATURE, DIGIT_ZERO + level];
  }

  /** The whole bytes that a block from the encoding kernel adds. */
  addBlock({ bytes, fields: [bitLength, crc] }: CallResult): Uint8Array<ArrayBuffer> {
    this.crc = combineCrc(this.crc, crc);
    return this.append(bytes, bitLength);
  }

  /** The rest of the stream. */
  finish(): Uint8Array<ArrayBuffer> {
    // The magic and the CRC, then a byte of zeros to pad from.
    const footer = new Uint8Array(11);
    for (let i = 0; i < 6; i++) footer[5 - i] = END_MAGIC / 256 ** i;
    for (let i = 0; i < 4; i++) footer[9 - i] = this.crc >>> (8 * i);
    return this.append(footer, 87);
  }

  private append(bytes: Uint8Array, bitLength: number): Uint8Array<ArrayBuffer> {
    const { header, spareBits: shift } = this;
    const length = (shift + bitLength) >> 3;
    const piece = allocateBytes(header.length + length);
    piece.set(header);
    const carry = shiftInto(piece, header.length, bytes, shift, this.spare);
    this.header = [];
    this.spareBits = (shift + bitLength) & 7;
    this.spare =
      (carry | (length < bytes.length ? bytes[length] >> shift : 0)) & (0xff00 >> this.spareBits);
    return piece;
  }
}

/** Fills `piece` from `start` on with the top `shift` bits of `carry`, then `bytes`. Returns the new carry. */
function shiftInto(
  piece: Uint8Array,
  start: number,
  bytes: Uint8Array,
  shift: number,
  carry: number,
): number {
  const length = piece.length - start;
  let i = 0;
  if (length >= 256) {
    const from = new DataView(bytes.buffer, bytes.byteOffset, length);
    const to = new DataView(piece.buffer, start);
    carry <<= 24;
    for (; i + 4 <= length; i += 4) {
      const bits = from.getInt32(i);
      to.setInt32(i, carry | (bits >>> shift));
      // Two shifts, since a shift by 32 is one by 0.
      carry = (bits << 1) << (31 - shift);
    }
    carry >>>= 24;
  }
  for (; i < length; i++) {
    piece[start + i] = carry | (bytes[i] >> shift);
    carry = (bytes[i] << (8 - shift)) & 0xff;
  }
  return carry;
}
