/**
 * Writes the symbols of zero runs, for both kernels.
 *
 * Layout: a symbol is a byte. A run of n zeros is the binary digits of n + 1, lowest first and without
 * the leading 1, as the symbols 0 and 1. Any other value v is v + 2, or from 253 on, 255 and v - 253.
 * See docs/how-it-works.md, "The six plain steps".
 */

export const SHIFT = 2;
export const ESCAPE = 255;
export const FIRST_ESCAPED = ESCAPE - SHIFT;

/** Lane k holds bit k % 8. */
const DIGIT_BITS = memory.data<u8>([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128], 16);

/** Writes the digits of `distance`, which is the run's length plus one, below 2^16. Overwrites 16 bytes. */
// @inline
export function writeRun(symbols: usize, distance: u32): usize {
  if (ASC_FEATURE_SIMD) {
    // All 16 digits at once, so that no branch depends on the run's length.
    const both = i16x8.splat(<i16>distance);
    const halves = i8x16.shuffle(both, both, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
    const bits = v128.load(DIGIT_BITS);
    v128.store(symbols, i8x16.abs(i8x16.eq(v128.and(halves, bits), bits)));
    return symbols + <usize>(31 - clz(distance));
  } else {
    for (; distance > 1; distance >>= 1) store<u8>(symbols++, distance & 1);
    return symbols;
  }
}

// @inline
export function writeValue(symbols: usize, value: i32): usize {
  if (value < FIRST_ESCAPED) {
    store<u8>(symbols, value + SHIFT);
    return symbols + 1;
  }
  store<u8>(symbols, ESCAPE);
  store<u8>(symbols + 1, value - FIRST_ESCAPED);
  return symbols + 2;
}
