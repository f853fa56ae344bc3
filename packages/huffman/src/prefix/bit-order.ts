/**
 * The two orders of bits. Data in `lsb` order is the same as in `msb` order with each byte mirrored,
 * so codewords are only ever packed and unpacked in `msb` order.
 */
import { checkInteger, checkOptions, CodecError } from '@dopql/internal';

/** Says how bits are arranged in bytes. */
export interface BitOrderOptions {
  /**
   * `'msb'` (the default) fills each byte from its most significant bit, as JPEG and HPACK do. `'lsb'`
   * fills it from its least significant bit, as DEFLATE does, and stores numbers lowest bit first.
   * A codeword starts with its first bit in both orders.
   */
  bitOrder?: 'msb' | 'lsb';
}

/** Says what fills the last byte. */
export interface PaddingOptions {
  /** The bit that fills the last byte: 0 (the default) or 1. */
  padWith?: 0 | 1;
}

/** Checks `options`, and returns their `bitOrder`. */
export function readBitOrder(options: BitOrderOptions): 'msb' | 'lsb' {
  checkOptions(options);
  const { bitOrder = 'msb' } = options;
  if (bitOrder === 'msb' || bitOrder === 'lsb') return bitOrder;
  throw new CodecError('INVALID_ARGUMENT', "bitOrder must be 'msb' or 'lsb'", {
    option: 'bitOrder',
  });
}

/** Checks `options`, and returns their `padWith`. */
export function readPadding(options: PaddingOptions): number {
  checkOptions(options);
  const { padWith = 0 } = options;
  return checkInteger(padWith, 'padWith', 0, 1);
}

/** Reverses the bits within each of four bytes. */
export function mirrorEachByte(word: number): number {
  word = ((word & 0x55555555) << 1) | ((word >>> 1) & 0x55555555);
  word = ((word & 0x33333333) << 2) | ((word >>> 2) & 0x33333333);
  return ((word & 0x0f0f0f0f) << 4) | ((word >>> 4) & 0x0f0f0f0f);
}

/** The lowest `count` bits of `value`, from 1 to 32, in reverse order. */
export function mirror(value: number, count: number): number {
  const word = mirrorEachByte(value);
  const swapped = (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);
  return swapped >>> (32 - count);
}

/** Converts `bytes` from either order to the other, into `target`. */
export function mirrorBytes<Target extends Uint8Array>(bytes: Uint8Array, target: Target): Target {
  for (let i = 0; i < target.length; i++) target[i] = mirrorEachByte(bytes[i]);
  return target;
}

/** The 32 bits from `position` on, the first one highest, with zeros after the end of `bytes`. */
export function windowAt(bytes: Uint8Array, position: number, isLsb = false): number {
  // A division would slow the decoding of short strings noticeably.
  const at = position <= 0x7fffffff ? position >> 3 : Math.floor(position / 8);
  let word = 0;
  let next = 0;
  if (at + 4 < bytes.length) {
    word = (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3];
    next = bytes[at + 4];
  } else {
    for (let i = at; i < bytes.length; i++) word |= bytes[i] << (24 - 8 * (i - at));
  }
  if (isLsb) {
    word = mirrorEachByte(word);
    next = mirrorEachByte(next);
  }
  const skip = position & 7;
  return (word << skip) | (next >> (8 - skip));
}
