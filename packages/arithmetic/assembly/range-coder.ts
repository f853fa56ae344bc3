/**
 * The 48-bit range coder of src/range-coder/, to the same bytes, with no branch on the data.
 *
 * Encoding: `low` holds the two bytes before `cursor` above its own 48 bits, so nearly every carry
 * is part of the addition. Decoding: `low` is how far the coded value lies above the interval's end.
 */
import { loadUnaligned, storeUnaligned } from '@dopql/internal/assembly/unaligned';

const STATE_BYTES = 6;
/** Symbols for each call, so that the engine can swap in optimised code early. */
export const RUN_LENGTH = 1024;

/** The next byte to write or read. */
export let cursor: usize = 0;

let low: u64 = 0;
let range: u64 = 0;
let step: u64 = 0;
let damaged = false;

/** The encoder overwrites the two bytes before `address`. */
export function startCoder(address: usize, decode: bool): void {
  cursor = address;
  low = 0;
  range = u64(1) << 48;
  damaged = false;
  if (decode) for (let i = 0; i < STATE_BYTES; i++) low = (low << 8) | load<u8>(cursor++);
}

/** Returns the size of what began at `address`, or -1 for damage or more than `room` bytes. */
export function finishCoder(address: usize, room: i32, decode: bool): i32 {
  if (!decode) {
    writeLow();
    cursor += STATE_BYTES;
  }
  const size = i32(cursor - address);
  return size > room || damaged || (decode && low !== 0) ? -1 : size;
}

// @inline
function toDouble(value: u64): f64 {
  return f64(u32(value >> 24)) * 0x100_0000 + f64(u32(value) & 0xff_ffff);
}

/** The plain path divides 64-bit integers a bit at a time, and doubles are exact below 2^53. */
// @inline
function divide(dividend: u64, divisor: u64): u64 {
  if (ASC_FEATURE_SIMD) return dividend / divisor;
  const quotient = floor(toDouble(dividend) / toDouble(divisor));
  const high = u32(quotient / 0x100_0000);
  return (u64(high) << 24) | u32(quotient - f64(high) * 0x100_0000);
}

/** Sets the range to `size` steps, widened to at least 2^40. Returns by how many bits. */
// @inline
function narrowRange(size: u32): u64 {
  const narrowed = step * size;
  // Only the full range has bit 48 set, and must not count as having less than none to gain.
  const bits = max<i64>(clz(narrowed) - 16, 0) & ~7;
  range = narrowed << bits;
  return bits;
}

// @inline
function writeLow(): void {
  storeUnaligned<u64>(cursor - 2, bswap(low));
}

// @inline
export function encodeSlice(start: u32, size: u32, total: u32): void {
  step = divide(range, total);
  const rise = step * start;
  low += rise;
  if (low < rise) {
    let at = cursor - 3;
    for (; load<u8>(at) === 0xff; at--) store<u8>(at, 0);
    store<u8>(at, load<u8>(at) + 1);
  }
  writeLow();
  const bits = narrowRange(size);
  low <<= bits;
  cursor += usize(bits >> 3);
}

/** A number below `total` in the next symbol's slice. */
// @inline
export function peek(total: u32): u32 {
  step = divide(range, total);
  const point = u32(divide(low, step));
  if (point < total) return point;
  damaged = true;
  low = 0;
  return 0;
}

/** A total below 2^30 takes at most four bytes for a symbol. */
// @inline
export function consume(start: u32, size: u32): void {
  const rest = low - step * start;
  const bits = narrowRange(size);
  low = (rest << bits) | (u64(bswap(loadUnaligned<u32>(cursor))) >> (32 - bits));
  cursor += usize(bits >> 3);
}
