/** The 33 bytes before the payload. */
import type { Damage } from './damage.js';
import { SYMBOL_COUNT } from './format.js';

/** Where each field starts. Numbers are big-endian. */
export const FIELD = {
  payloadLength: 0,
  paddingBits: 8,
  index: 9,
  codeLengths: 17,
  reserved: 27,
} as const;
export const HEADER_LENGTH = 33;

/** The fields of a header, as they stand in the file. */
export interface Header {
  /** The payload's length in bytes. Some writers count bits here, and set no padding. */
  payloadLength: number;
  /** Unused bits at the end of the payload. */
  paddingBits: number;
  /** The row of the unrotated program among its sorted rotations. */
  index: number;
  /** The Huffman code length of symbols 0 to 9; 0 means unused. */
  codeLengths: number[];
}

export function writeHeader(header: Header): Uint8Array {
  const bytes = new Uint8Array(HEADER_LENGTH);
  const view = new DataView(bytes.buffer);
  view.setBigUint64(FIELD.payloadLength, BigInt(header.payloadLength));
  bytes[FIELD.paddingBits] = header.paddingBits;
  view.setBigUint64(FIELD.index, BigInt(header.index));
  bytes.set(header.codeLengths, FIELD.codeLengths);
  return bytes;
}

/** A 64-bit field, for error messages. {@link Header} rounds it above 2^53, where none is valid. */
export function exactField(bytes: Uint8Array, field: 'payloadLength' | 'index'): bigint {
  return new DataView(bytes.buffer, bytes.byteOffset).getBigUint64(FIELD[field]);
}

/** A 64-bit field, rounded once. A view of a short array's buffer would take far longer. */
function numberAt(bytes: Uint8Array, offset: number): number {
  const half = (at: number): number =>
    bytes[at] * 2 ** 24 + ((bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]);
  return half(offset) * 2 ** 32 + half(offset + 4);
}

export function readHeader(bytes: Uint8Array, damage: Damage): Header {
  const paddingBits = bytes[FIELD.paddingBits];
  // 8 is never written here, but other writers add a whole zero byte to a payload that is full.
  if (paddingBits > 8) {
    const cause = `the header claims ${paddingBits} padding bits, more than a byte holds`;
    throw damage(FIELD.paddingBits, 'INVALID_PADDING', cause);
  }
  return {
    payloadLength: numberAt(bytes, FIELD.payloadLength),
    paddingBits,
    index: numberAt(bytes, FIELD.index),
    codeLengths: Array.from(bytes.slice(FIELD.codeLengths, FIELD.codeLengths + SYMBOL_COUNT)),
  };
}

export function checkReserved(bytes: Uint8Array, damage: Damage): void {
  const nonZero = bytes.subarray(FIELD.reserved, HEADER_LENGTH).findIndex((byte) => byte !== 0);
  if (nonZero >= 0) {
    throw damage(FIELD.reserved + nonZero, 'RESERVED_NOT_ZERO', 'a reserved byte is not zero');
  }
}

/** How much payload follows a header. */
export interface PayloadSize {
  byteLength: number;
  bitLength: number;
}

/** What the length field counts. The format says bytes, but some writers count bits. */
export type LengthUnit = 'bytes' | 'bits';

/** Nothing if the header cannot be counting in `unit`. */
export function payloadSize(header: Header, unit: LengthUnit): PayloadSize | undefined {
  const { payloadLength: length, paddingBits } = header;
  if (unit === 'bytes') return { byteLength: length, bitLength: length * 8 - paddingBits };
  if (paddingBits !== 0 || length === 0) return undefined;
  return { byteLength: Math.ceil(length / 8), bitLength: length };
}
