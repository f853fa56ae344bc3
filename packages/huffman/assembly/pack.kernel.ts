/** Writes codewords of up to 32 bits, highest bit first, for src/prefix/pack.ts. */
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { swapBytes } from './big-endian';
import { u32At } from './u32-array';

/** With up to 7 bits left over from before, this many fit a u64. */
const BITS_A_STORE = 56;

/** The lowest `carriedCount` (under 8) bits of `carried` start the next call's output. */
let carried: u64 = 0;
let carriedCount = 0;

export function reset(): void {
  carriedCount = 0;
}

/**
 * Packs `count` symbols of `width` bytes each. `lengths` (u8) and `codewords` (u32) are indexed by
 * symbol. Returns the number of bits at `target`, with those carried over, or -1 to leave all the work to
 * the caller, as when a symbol has no codeword. Up to 8 further bytes are overwritten.
 */
export function pack(
  lengths: usize,
  codewords: usize,
  source: usize,
  count: i32,
  width: i32,
  target: usize,
): i32 {
  if (ASC_FEATURE_SIMD) {
    return width === 1
      ? packAs<u8>(lengths, codewords, source, source + count, target)
      : packAs<u16>(lengths, codewords, source, source + 2 * count, target);
  }
  // The plain path emulates u64, which is slower than the caller's own loop.
  return -1;
}

function packAs<T>(lengths: usize, codewords: usize, source: usize, end: usize, start: usize): i32 {
  let target = start;
  let buffer = carried;
  let held = carriedCount;
  while (source < end) {
    const a = i32(load<T>(source));
    const b = i32(load<T>(source, sizeof<T>()));
    const c = i32(load<T>(source, 2 * sizeof<T>()));
    const d = i32(load<T>(source, 3 * sizeof<T>()));
    const lengthA = i32(load<u8>(lengths + a));
    const lengthB = i32(load<u8>(lengths + b));
    const lengthC = i32(load<u8>(lengths + c));
    const lengthD = i32(load<u8>(lengths + d));
    const total = lengthA + lengthB + lengthC + lengthD;
    const allHaveCodes = lengthA * lengthB * (lengthC * lengthD) !== 0;
    if (allHaveCodes && total <= BITS_A_STORE && source + 4 * sizeof<T>() <= end) {
      let four = (u64(u32At(codewords, a)) << lengthB) | u32At(codewords, b);
      four = (four << lengthC) | u32At(codewords, c);
      four = (four << lengthD) | u32At(codewords, d);
      buffer = (buffer << total) | four;
      held += total;
      source += 4 * sizeof<T>();
    } else {
      if (lengthA === 0) return -1;
      buffer = (buffer << lengthA) | u32At(codewords, a);
      held += lengthA;
      source += sizeof<T>();
    }
    storeUnaligned<u64>(target, swapBytes(buffer << (64 - held)));
    target += held >> 3;
    held &= 7;
  }
  carried = buffer;
  carriedCount = held;
  return 8 * i32(target - start) + held;
}
