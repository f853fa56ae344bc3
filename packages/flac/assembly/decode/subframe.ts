/** Reads one channel of a frame (section 9.2), as first samples, a predictor and a residual. */
import { read, readSigned, readUnary } from './bits';
import { COEFFICIENTS } from './predict';
import { readEscaped, readResidual } from './residual';

/** Of the subframe that was read last: the predictor's order, and how many samples were given plainly. */
export let order = 0;
export let plainCount = 0;
/** What its samples must be multiplied by, to put back their wasted bits. */
export let scale: f64 = 1;

/** Fills one lane of `samples`, `residuals` and the coefficients. Returns whether the subframe is valid. */
export function readSubframe(
  samples: usize,
  residuals: usize,
  lane: i32,
  blockSize: i32,
  depth: i32,
): bool {
  const type = read(7) as i32;
  const wasted = read(1) ? (readUnary() as i32) + 1 : 0;
  const isConstant = type === 0;
  const isVerbatim = type === 1;
  const isFixed = type >= 8 && type <= 12;
  const isLinear = type >> 5 === 1;
  if (wasted >= depth || !(isConstant || isVerbatim || isFixed || isLinear)) return false;
  scale = powerOfTwo(wasted);
  // A constant is a fixed predictor of order 1 whose residual is 0.
  order = isLinear ? type - 31 : isFixed ? type - 8 : 1 - type;
  plainCount = isVerbatim ? blockSize : order;
  if (order > blockSize) return false;

  for (let i = 0; i < plainCount; i++) {
    store<f64>(samples + 16 * i + 8 * lane, readSample(depth - wasted));
  }
  if (!isLinear) setFixedCoefficients(lane);
  else if (!readCoefficients(lane)) return false;
  residuals += 4 * lane;
  if (isConstant) readEscaped(residuals, residuals + 8 * blockSize, 0);
  return isConstant || isVerbatim || readResidual(residuals, blockSize, order);
}

/** The difference of two 32-bit channels has 33 bits. */
// @inline
function readSample(depth: i32): f64 {
  const high = readSigned(min(depth, 32)) as f64;
  return depth > 32 ? 2 * high + (read(1) as f64) : high;
}

/** Binomial coefficients with alternating signs, such as 3, -3, 1. */
function setFixedCoefficients(lane: i32): void {
  for (let i = 0, coefficient = -1; i < order; i++) {
    coefficient = (coefficient * (i - order)) / (i + 1);
    store<f64>(16 * i + 8 * lane, coefficient as f64, COEFFICIENTS);
  }
}

function readCoefficients(lane: i32): bool {
  const precision = read(4) + 1;
  const shift = readSigned(5);
  const unit = powerOfTwo(-shift);
  for (let i = 0; i < order; i++) {
    store<f64>(16 * i + 8 * lane, (readSigned(precision) as f64) * unit, COEFFICIENTS);
  }
  return precision < 16 && shift >= 0;
}

// @inline
export function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f32>((127 + exponent) << 23) as f64;
}
