/** Reads a frame's bits, highest first. Past the end of the input it reads ones, so every loop ends. */
import { reverseBytes } from '@dopql/internal/assembly/reverse';
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';

let input: usize = 0;
/** The length of the input, and how much of it has been read, in bits. */
export let limit: u32 = 0;
export let position: u32 = 0;
/** A 64-bit load at `mirror - n` gives the input from byte n on, with that byte highest. */
export let mirror: usize = 0;

/** Starts on `length` bytes at `at`. The `length + 16` bytes after them are overwritten. */
export function openInput(at: usize, length: u32): void {
  input = at;
  limit = length << 3;
  memory.fill(at + length, 0xff, 16);
  if (ASC_FEATURE_SIMD) {
    // WebAssembly has no instruction that swaps bytes, so the fast loop reads a reversed copy.
    reverseBytes(at, length, at + length + 16);
    mirror = at + 2 * length + 8;
  }
}

// @inline
export function seek(bit: u32): void {
  position = bit;
}

/** The next 32 bits. */
// @inline
function peek(): u32 {
  const byte = min(position, limit) >> 3;
  const skipped = position & 7;
  if (ASC_FEATURE_SIMD) {
    if (position + 64 <= limit) return ((load<u64>(mirror - byte) << skipped) >> 32) as u32;
  }
  const first = bswap<u32>(loadUnaligned<u32>(input + byte));
  return (first << skipped) | ((load<u8>(input + byte, 4) as u32) >> (8 - skipped));
}

/** Reads 0 to 31 bits. */
export function read(count: u32): u32 {
  const value = (peek() >> 1) >> (31 - count);
  position += count;
  return value;
}

/** Reads 1 to 32 bits as a signed number. */
export function readSigned(count: u32): i32 {
  const value = (peek() as i32) >> (32 - count);
  position += count;
  return value;
}

/** Counts the zeros before the next one. */
export function readUnary(): u32 {
  const start = position;
  let zeros: u32 = 32;
  while (zeros === 32) {
    zeros = clz(peek());
    position += zeros;
  }
  return position++ - start;
}
