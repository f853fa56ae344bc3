/**
 * The lengths and offsets of LZ77 as bits. Small numbers are the common ones, so each is its size in
 * bits, in a field of fixed width, and then its bits below the top one.
 */
import type { BitWriter } from '@dopql/internal';
import type { BitReader } from '../bit-reader.js';
import { bitLength } from '../fields.js';

/** A number of this size and its field fit the 25 bits that any four bytes hold. */
const MAX_QUICK_SIZE = 21;

/** The width of the size field, at most 5, for numbers up to `largest`. */
export function sizeWidth(largest: number): number {
  return bitLength(bitLength(largest));
}

export function writeNumber(bits: BitWriter, value: number, width: number): void {
  const size = bitLength(value);
  const rest = Math.max(size - 1, 0);
  bits.write((size << rest) | (value & ((1 << rest) - 1)), width + rest);
}

/** Takes both parts from one 32-bit load where it can. Each shift is split in two, since `>>> 32` does nothing. */
export function readNumber(bits: BitReader, width: number): number {
  const { bytes, bitOffset } = bits;
  const at = Math.floor(bitOffset / 8);
  if (at + 4 > bytes.length) return readInParts(bits, width);
  const loaded = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
  const ahead = loaded << (bitOffset & 7);
  const size = (ahead >>> 1) >>> (31 - width);
  if (size > MAX_QUICK_SIZE) return readInParts(bits, width);
  bits.bitOffset += width + size - Number(size > 0);
  const withTopBit = (1 << 30) | ((ahead << width) >>> 2);
  return withTopBit >> (31 - size);
}

function readInParts(bits: BitReader, width: number): number {
  const size = bits.read(width, 'a triple');
  return size < 2 ? size : (1 << (size - 1)) + bits.read(size - 1, 'a triple');
}
