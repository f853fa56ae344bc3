/**
 * Bits, lowest first. Every write stores a whole integer and moves on by the bytes that it completed,
 * so there is no test for a full buffer. The byte in hand always has zeros above its bits.
 */
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';

/** The address of the next bit, in bits. */
export let bitAddress: u32 = 0;

/** Goes on at a byte that is yet to be written. */
export function startBitsAt(address: usize): void {
  store<u8>(address, 0);
  bitAddress = u32(address) << 3;
}

/** Goes on after bits that were stored by other means. */
// @inline
export function resumeBitsAt(address: usize, bits: u32): void {
  bitAddress = (u32(address) << 3) + bits;
}

/** Writes up to 24 bits. */
// @inline
export function writeBits(value: u32, count: u32): void {
  const at = bitAddress >> 3;
  storeUnaligned<u32>(at, u32(load<u8>(at)) | (value << (bitAddress & 7)));
  bitAddress += count;
}

/** The address after the last byte that has bits. */
export function bytesEnd(): usize {
  return (bitAddress + 7) >> 3;
}
