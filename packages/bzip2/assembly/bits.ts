/**
 * Bits, highest first. WebAssembly cannot swap the bytes of an integer at once, so a block's bits
 * lie in memory backwards, from a `top` address down: a little-endian load then has them in order.
 */
import { loadUnaligned, storeUnaligned } from '@dopql/internal/assembly/unaligned';

/** The address above the first byte, and how many bits have been read or written since. */
export let top: usize = 0;
export let position: u32 = 0;

// @inline
export function startBits(address: usize): void {
  top = address;
  position = 0;
}

// @inline
export function seekBits(to: u32): void {
  position = to;
}

/** A u32 that begins with at least 25 bits from bit `at` on. */
// @inline
export function peekBits(top: usize, at: u32): u32 {
  return loadUnaligned<u32>(top - 4 - (at >> 3)) << (at & 7);
}

/** Reads 1 to 25 bits. */
export function readBits(count: u32): u32 {
  const value = peekBits(top, position) >> (32 - count);
  position += count;
  return value;
}

/** Writes 1 to 25 bits, and zeros after them. The unused bits of the byte in hand must be zeros. */
export function writeBits(value: u32, count: u32): void {
  const at = top - 4 - (position >> 3);
  const used = position & 7;
  const begun = used === 0 ? 0 : (load<u8>(at, 3) as u32) << 24;
  storeUnaligned<u32>(at, begun | (value << (32 - used - count)));
  position += count;
}
