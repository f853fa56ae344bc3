/**
 * Samples of 1, 2 or 4 bits, as PDF and TIFF pack them: highest bits first, and each row from a new
 * byte on (ISO 32000-1, 7.4.4.4).
 */
import { CodecError } from '@dopql/internal';
import type { Rows } from './rows.js';

/** Throws unless `bits` is a size that can be packed, and the elements are plain bytes. */
export function checkBits(bits: number, elements: unknown): asserts elements is Uint8Array {
  if ([1, 2, 4].includes(bits) && elements instanceof Uint8Array) return;
  const message = 'bits must be 1, 2 or 4, in elements of one byte; width is for wider samples';
  throw new CodecError('INVALID_ARGUMENT', message, { option: 'bits' });
}

/** Adds each sample's predecessor to it, or with a `sign` of -1 subtracts it. Padding stays. */
export function transformPacked(
  bytes: Uint8Array,
  bits: number,
  { stride, rowLength }: Required<Rows>,
  sign: 1 | -1,
): void {
  const mask = (1 << bits) - 1;
  const rowBytes = Math.ceil((rowLength * bits) / 8);
  const longestRow = Math.min(rowLength, (bytes.length * 8) / bits);
  if (stride >= longestRow) return;
  // The last pixel's true values, so that both directions can go forwards.
  const pixel = new Uint8Array(stride);
  for (let start = 0; start < bytes.length; start += rowBytes) {
    const end = Math.min(start + rowBytes, bytes.length);
    pixel.fill(0);
    for (let at = start, left = longestRow, colour = 0; at < end; at++) {
      let byte = bytes[at];
      for (let shift = 8 - bits; shift >= 0 && left > 0; shift -= bits, left--) {
        const before = (byte >> shift) & mask;
        const after = (before + sign * pixel[colour]) & mask;
        byte ^= (before ^ after) << shift;
        pixel[colour] = sign > 0 ? after : before;
        if (++colour === stride) colour = 0;
      }
      bytes[at] = byte;
    }
  }
}
