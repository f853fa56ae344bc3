/** Fields that the package's own formats share; see FORMAT.md. */
import { checkOutputLength, CodecError, trailingData } from '@dopql/internal';
import type { ByteReader } from '@dopql/internal';
import type { BitReader } from './bit-reader.js';

/** How many bits `value` takes: 0 for 0. */
export function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}

/** The error for a field at `offset` whose value no writer could have chosen. */
export function invalidData(what: string, offset: number, problem: string): CodecError {
  return new CodecError('INVALID_DATA', `${what} at offset ${offset} ${problem}`, { offset });
}

/** Reads a varint that must lie in a range. */
export function readSetting(
  reader: ByteReader,
  what: string,
  [min, max]: readonly [number, number],
): number {
  const { offset } = reader;
  const value = reader.readVarint(what);
  if (value >= min && value <= max) return value;
  throw invalidData(what, offset, `is ${value}, not from ${min} to ${max}`);
}

/** Reads the length of the output, which must be within `limit`. */
export function readLength(reader: ByteReader, limit: number): number {
  const length = reader.readVarint('the length');
  checkOutputLength(length, limit);
  return length;
}

/** The offset of the byte that holds the bit read last. */
export function lastOffset(bits: BitReader): number {
  return Math.ceil(bits.bitOffset / 8) - 1;
}

/** Refuses anything but zeros up to the end of the byte, and any byte after it. */
export function expectPadding(bits: BitReader): void {
  if (bits.remainingBits >= 8) throw trailingData(lastOffset(bits) + 1);
  if (bits.read(bits.remainingBits, 'the padding') === 0) return;
  throw invalidData('the padding', lastOffset(bits), 'is not zero');
}
