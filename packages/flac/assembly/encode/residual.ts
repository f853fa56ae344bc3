/**
 * Subtracts a model's predictions from a signal. All three loops are exact: a sum of twelve products
 * of 32 and 15 bits fits in an f64.
 */
import {
  addressOf,
  COEFFICIENTS,
  INTEGERS,
  Model,
  realsOf,
  RESIDUALS,
  segmentCount,
  segmentLength,
  Signal,
  SUMS,
  MAX_ORDER,
} from './signal';

/** The format's limit on the magnitude of a residual. */
const MAX_RESIDUAL: f64 = 0x7fffffff;
/** The coefficients as f64s, divided by 2^shift. */
const FRACTIONS = memory.data(8 * MAX_ORDER, 8);

/** Fills in the model's residuals and sums. Returns false if a residual is too large for the format. */
export function findResiduals(signal: Signal, model: Model): bool {
  const base = addressOf(model);
  const unit = 1.0 / ((1 << model.shift) as f64);
  let gain: f64 = 0;
  for (let i = 0; i < model.order; i++) {
    const coefficient = load<i32>(base + 4 * i, COEFFICIENTS) as f64;
    store<f64>(8 * i, coefficient * unit, FRACTIONS);
    gain += abs(coefficient);
  }
  if (ASC_FEATURE_SIMD) {
    const peak = (signal.peak as f64) + 1;
    const largest = peak + gain * peak * unit + 1;
    if (segmentLength % 16 === 0 && largest < MAX_RESIDUAL) {
      const fitsLanes = gain * peak < MAX_RESIDUAL && largest * segmentLength < 4 * MAX_RESIDUAL;
      for (let segment = 0; segment < segmentCount; segment++) {
        const start = segment * segmentLength;
        const sum = fitsLanes ? inIntegers(signal, model, start) : inReals(signal, model, start);
        store<f64>(base + 8 * segment, sum, SUMS);
      }
      // The first samples are stored as they are.
      for (let i = 0; i < model.order; i++) {
        store<f64>(base, load<f64>(base, SUMS) - (load<u32>(base + 4 * i, RESIDUALS) as f64), SUMS);
      }
      return true;
    }
  }
  return oneByOne(realsOf(signal), model);
}

function oneByOne(reals: usize, model: Model): bool {
  const base = addressOf(model);
  const order = model.order;
  for (let segment = 0, i = order; segment < segmentCount; segment++) {
    let sum: f64 = 0;
    for (const end = (segment + 1) * segmentLength; i < end; i++) {
      const at = reals + 8 * i;
      let prediction: f64 = 0;
      for (let tap = 0; tap < 8 * order; tap += 8) {
        prediction += load<f64>(tap, FRACTIONS) * load<f64>(at - 8 - tap);
      }
      const real = load<f64>(at) - floor(prediction);
      if (abs(real) > MAX_RESIDUAL) return false;
      const residual = real as i32;
      const folded = ((residual << 1) ^ (residual >> 31)) as u32;
      store<u32>(base + 4 * i, folded, RESIDUALS);
      sum += folded as f64;
    }
    store<f64>(base + 8 * segment, sum, SUMS);
  }
  return true;
}

/** Does the segment at `start`, 16 samples at a time, and returns its sum. */
function inIntegers(signal: Signal, model: Model, start: i32): f64 {
  const taps = addressOf(model) + COEFFICIENTS;
  const tapsEnd = taps + 4 * model.order;
  const shift = model.shift;
  let to = addressOf(model) + RESIDUALS + 4 * start;
  let at = addressOf(signal) + INTEGERS + 4 * start;
  let sums = i32x4.splat(0);
  for (const end = at + 4 * segmentLength; at < end; at += 64, to += 64) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let tap = taps, from = at - 4; tap < tapsEnd; tap += 4, from -= 4) {
      const coefficient = v128.load32_splat(tap);
      a = i32x4.add(a, i32x4.mul(coefficient, v128.load(from)));
      b = i32x4.add(b, i32x4.mul(coefficient, v128.load(from, 16)));
      c = i32x4.add(c, i32x4.mul(coefficient, v128.load(from, 32)));
      d = i32x4.add(d, i32x4.mul(coefficient, v128.load(from, 48)));
    }
    a = storeFolded(to, i32x4.sub(v128.load(at), i32x4.shr_s(a, shift)));
    b = storeFolded(to + 16, i32x4.sub(v128.load(at, 16), i32x4.shr_s(b, shift)));
    c = storeFolded(to + 32, i32x4.sub(v128.load(at, 32), i32x4.shr_s(c, shift)));
    d = storeFolded(to + 48, i32x4.sub(v128.load(at, 48), i32x4.shr_s(d, shift)));
    sums = i32x4.add(sums, i32x4.add(i32x4.add(a, b), i32x4.add(c, d)));
  }
  return sumOfLanes(widened(sums));
}

/** Like `inIntegers`, for predictions that need more than 32 bits. */
function inReals(signal: Signal, model: Model, start: i32): f64 {
  const tapsEnd = FRACTIONS + 8 * model.order;
  let to = addressOf(model) + RESIDUALS + 4 * start;
  let integers = addressOf(signal) + INTEGERS + 4 * start;
  let at = realsOf(signal) + 8 * start;
  let sums = i64x2.splat(0);
  for (const end = at + 8 * segmentLength; at < end; at += 64, to += 32, integers += 32) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let tap = FRACTIONS, from = at - 8; tap < tapsEnd; tap += 8, from -= 8) {
      const fraction = v128.load64_splat(tap);
      a = f64x2.add(a, f64x2.mul(fraction, v128.load(from)));
      b = f64x2.add(b, f64x2.mul(fraction, v128.load(from, 16)));
      c = f64x2.add(c, f64x2.mul(fraction, v128.load(from, 32)));
      d = f64x2.add(d, f64x2.mul(fraction, v128.load(from, 48)));
    }
    a = storeFolded(to, i32x4.sub(v128.load(integers), floors(a, b)));
    b = storeFolded(to + 16, i32x4.sub(v128.load(integers, 16), floors(c, d)));
    sums = i64x2.add(sums, i64x2.add(widened(a), widened(b)));
  }
  return sumOfLanes(sums);
}

/** Four reals rounded down, as i32s. Adding 1.5 * 2^52 leaves a whole number in an f64's low bits. */
// @inline
function floors(low: v128, high: v128): v128 {
  const bias = f64x2.splat(6755399441055744.0);
  const first = f64x2.add(f64x2.floor(low), bias);
  return i32x4.shuffle(first, f64x2.add(f64x2.floor(high), bias), 0, 2, 4, 6);
}

// @inline
function storeFolded(to: usize, residuals: v128): v128 {
  const folded = v128.xor(i32x4.shl(residuals, 1), i32x4.shr_s(residuals, 31));
  v128.store(to, folded);
  return folded;
}

// @inline
function widened(sums: v128): v128 {
  return i64x2.add(i64x2.extend_low_i32x4_u(sums), i64x2.extend_high_i32x4_u(sums));
}

// @inline
function sumOfLanes(sums: v128): f64 {
  return (i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1)) as f64;
}
