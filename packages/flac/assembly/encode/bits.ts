/**
 * Writes a frame's bits, highest first. WebAssembly cannot swap the bytes of an integer at once, so
 * the frame lies in memory backwards, where a little-endian store has them in order.
 */
import { reverseBytes } from '@dopql/internal/assembly/reverse';

/** The addresses above the first byte and above the byte in hand. */
let top: usize = 0;
let next: usize = 0;
/** The byte in hand has the low `pendingCount` bits of `pending`, fewer than 8. */
let pending: u32 = 0;
let pendingCount: u32 = 0;

export function startBits(address: usize): void {
  top = next = address;
  pendingCount = 0;
}

/** Writes the low `count` bits of `value`. Beyond 32 bits, it repeats the sign. */
export function writeBits(value: i32, count: u32): void {
  if (count > 24) {
    writeBits(value >> 16, count - 16);
    count = 16;
  }
  pending = (pending << count) | (value & ((1 << count) - 1));
  for (pendingCount += count; pendingCount >= 8; pendingCount -= 8) {
    store<u8>(--next, pending >> (pendingCount - 8));
  }
}

/** Pads to a whole byte, copies all bytes so far to `to` in their right order, and counts them. */
export function copyBytes(to: usize): i32 {
  writeBits(0, -pendingCount & 7);
  reverseBytes(next, (top - next) as i32, to);
  return (top - next) as i32;
}

/** Writes the u32s from `at` to `end`: the high part of each in unary, then its low `parameter` bits. */
export function writeRiceCodes(at: usize, end: usize, parameter: u32): void {
  while (at < end) {
    // The plain path has no quick 64-bit integers.
    if (ASC_FEATURE_SIMD) at = writeShortPairs(at, end, parameter);
    if (at === end) break;
    const value = load<u32>(at);
    let zeros = value >> parameter;
    for (; zeros > 0 && zeros + parameter > 23; zeros -= min(zeros, 24))
      writeBits(0, min(zeros, 24));
    writeBits((1 << parameter) | (value & ((1 << parameter) - 1)), zeros + 1 + parameter);
    at += 4;
  }
}

/** Writes two codes at a time while they fit in one store, and returns where it stopped. */
function writeShortPairs(at: usize, end: usize, parameter: u32): usize {
  const stop: u32 = 1 << parameter;
  const mask = stop - 1;
  const shortest = (parameter + 1) as u64;
  let bits = pending as u64;
  let count = pendingCount as u64;
  let to = next - 8;
  for (end -= 4; at < end; at += 8) {
    const first = load<u32>(at);
    const second = load<u32>(at, 4);
    const secondLength = ((second >> parameter) as u64) + shortest;
    const both = ((first >> parameter) as u64) + shortest + secondLength;
    if (both > 56) break;
    const codes = ((((first & mask) | stop) as u64) << secondLength) | ((second & mask) | stop);
    bits = (bits << both) | codes;
    count += both;
    store<u64>(to, rotr(bits, count));
    to -= (count >> 3) as usize;
    count &= 7;
  }
  pending = bits as u32;
  pendingCount = count as u32;
  next = to + 8;
  return at;
}
