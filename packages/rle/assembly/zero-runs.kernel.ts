/**
 * Zero-run encoding of one window of values; see ../src/zero-runs/. The caller codes the runs that
 * touch the window's edges, so every run met here is shorter than 2^16 - 1.
 *
 * Layout: a byte for each value, and symbols as in symbols.ts, each array with 64 spare bytes after it.
 * See docs/how-it-works.md, "The six plain steps".
 */
import { writeRun, writeValue } from './symbols';

/** How many zeros open the values from `start` to `end`. */
export function leadingZeros(start: usize, end: usize): i32 {
  let at = start;
  if (ASC_FEATURE_SIMD) {
    while (at + 16 <= end && !v128.any_true(v128.load(at))) at += 16;
  }
  while (at < end && load<u8>(at) === 0) at++;
  return <i32>(at - start);
}

/** How many zeros close the values before `end`, of which one must not be zero. */
export function trailingZeros(start: usize, end: usize): i32 {
  let at = end;
  if (ASC_FEATURE_SIMD) {
    while (at >= start + 16 && !v128.any_true(v128.load(at - 16))) at -= 16;
  }
  while (load<u8>(at - 1) === 0) at--;
  return <i32>(end - at);
}

/**
 * Codes values whose last is not zero, and returns the end of the symbols. Both arrays need 64 bytes
 * of slack after them.
 */
export function encode(start: usize, end: usize, symbols: usize): usize {
  let previous = start - 1;
  if (ASC_FEATURE_SIMD) {
    for (let i: usize = 0; i < 64; i += 16) v128.store(end + i, i8x16.splat(0));
    for (let block = start; block < end; block += 64) {
      for (let found = nonZeroBits(block); found !== 0; found &= found - 1) {
        const at = block + <usize>ctz(found);
        symbols = writeValue(writeRun(symbols, <u32>(at - previous)), load<u8>(at));
        previous = at;
      }
    }
  } else {
    for (let at = start; at < end; at++) {
      if (load<u8>(at) === 0) continue;
      symbols = writeValue(writeRun(symbols, <u32>(at - previous)), load<u8>(at));
      previous = at;
    }
  }
  return symbols;
}

// @inline
function nonZeroBits(block: usize): u64 {
  const low = zeroBits(block) | (zeroBits(block + 16) << 16);
  const high = zeroBits(block + 32) | (zeroBits(block + 48) << 16);
  return ~((<u64>low) | ((<u64>high) << 32));
}

// @inline
function zeroBits(at: usize): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(0)));
}
