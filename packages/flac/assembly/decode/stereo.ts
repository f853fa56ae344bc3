/**
 * Turns two subframes, a and b, into two channels (section 4.2). Each stereo mode is a sum of
 * multiples, rounded up:
 *
 *   mode         left       right
 *   left, side   a          a - b
 *   side, right  a + b      b
 *   mid, side    a + b / 2  a - b / 2
 */
import { powerOfTwo } from './subframe';

/** A frame header's codes for the stereo modes. Lower codes are independent channels. */
export const LEFT_SIDE = 8;
export const SIDE_RIGHT = 9;
export const MID_SIDE = 10;

/** Adding this to a whole number leaves that number in the low bits of the double. */
const TO_INTEGER: f64 = 6755399441055744;

/**
 * Writes pairs of 32-bit samples, `stride` bytes apart, or single ones if `isPair` is false.
 * Returns whether all of them fit in `depth` bits.
 */
export function writeChannels(
  samples: usize,
  blockSize: i32,
  mode: i32,
  scaleA: f64,
  scaleB: f64,
  depth: i32,
  to: usize,
  stride: i32,
  isPair: bool,
): bool {
  const bInLeft = scaleB * (mode === MID_SIDE ? 0.5 : mode === SIDE_RIGHT ? 1 : 0);
  const bInRight = scaleB * (mode === MID_SIDE ? -0.5 : mode === LEFT_SIDE ? -1 : 1);
  const aInRight = mode === MID_SIDE || mode === LEFT_SIDE ? scaleA : 0;
  const half = powerOfTwo(depth - 1);
  const end = samples + 16 * blockSize;
  if (ASC_FEATURE_SIMD) {
    const straight = f64x2(scaleA, bInRight);
    const crossed = f64x2(bInLeft, aInRight);
    const lowest = f64x2.splat(TO_INTEGER - half);
    const toInteger = f64x2.splat(TO_INTEGER);
    let excess = i64x2.splat(0);
    for (; samples < end; samples += 16, to += stride) {
      const pair = v128.load(samples);
      const swapped = v128.shuffle<f64>(pair, pair, 1, 0);
      const sum = f64x2.add(f64x2.mul(pair, straight), f64x2.mul(swapped, crossed));
      const integers = f64x2.add(f64x2.ceil(sum), toInteger);
      excess = v128.or(excess, i64x2.sub(integers, lowest));
      v128.store32_lane(to, integers, 0);
      if (isPair) v128.store32_lane(to, integers, 2, 4);
    }
    return !v128.any_true(i64x2.shr_u(excess, depth));
  }
  for (; samples < end; samples += 16, to += stride) {
    const a = load<f64>(samples);
    const b = load<f64>(samples, 8);
    const left = ceil(a * scaleA + b * bInLeft);
    const right = ceil(a * aInRight + b * bInRight);
    if (!(left >= -half && left < half && right >= -half && right < half)) return false;
    store<i32>(to, left as i32);
    if (isPair) store<i32>(to, right as i32, 4);
  }
  return true;
}
