/**
 * Restores samples from their residuals, for two channels at once: one in each lane of a vector.
 *
 * Samples are doubles. A sample has at most 33 bits and a coefficient 15, so a sum of 32 products
 * fits in a double's 53, and one loop is exact for every depth. The coefficients are already
 * divided by 2^shift, so a sample is floor(residual + c[0] * s[-1] + c[1] * s[-2] + ...).
 */

export const MAX_ORDER = 32;
/** A pair of doubles for each lag. Those past a channel's order are 0. */
export const COEFFICIENTS = memory.data(16 * MAX_ORDER, 16);

/** Restores one lane's samples from index `from` up to `to`. */
export function predictLane(
  samples: usize,
  residuals: usize,
  lane: i32,
  order: i32,
  from: i32,
  to: i32,
): void {
  for (let i = from; i < to; i++) {
    const folded = load<u32>(residuals + 8 * i + 4 * lane);
    const at = samples + 16 * i + 8 * lane;
    let sum = ((folded >> 1) ^ -(folded & 1)) as i32 as f64;
    for (let lag = 16 * order; lag > 0; lag -= 16) {
      sum += load<f64>(COEFFICIENTS - 16 + 8 * lane + lag) * load<f64>(at - lag);
    }
    store<f64>(at, floor(sum));
  }
}

/** Restores both lanes. `order` is the higher one, rounded up to fours, and `from` is no less. */
export function predictPair(
  samples: usize,
  residuals: usize,
  order: i32,
  from: i32,
  to: i32,
): void {
  const first = v128.load(COEFFICIENTS);
  const second = v128.load(COEFFICIENTS, 16);
  const third = v128.load(COEFFICIENTS, 32);
  const fourth = v128.load(COEFFICIENTS, 48);
  let at = samples + 16 * from;
  // The latest samples stay in registers, and come last in the sum, because each sum waits for them.
  let back1 = v128.load(at - 16);
  let back2 = v128.load(at - 32);
  let back3 = v128.load(at - 48);
  residuals += 8 * from;
  for (const end = samples + 16 * to; at < end; at += 16, residuals += 8) {
    const folded = v128.load64_zero(residuals);
    const sign = i32x4.shr_s(i32x4.shl(folded, 31), 31);
    let sum = f64x2.convert_low_i32x4_s(v128.xor(i32x4.shr_u(folded, 1), sign));
    if (order > 4) {
      if (order > 8) {
        for (let lag = order; lag > 12; lag -= 4) sum = f64x2.add(sum, fourTerms(at, lag));
        sum = f64x2.add(sum, fourTerms(at, 12));
      }
      sum = f64x2.add(sum, fourTerms(at, 8));
    }
    sum = f64x2.add(sum, f64x2.mul(fourth, v128.load(at - 64)));
    sum = f64x2.add(sum, f64x2.mul(third, back3));
    sum = f64x2.add(sum, f64x2.mul(second, back2));
    back3 = back2;
    back2 = back1;
    back1 = f64x2.floor(f64x2.add(sum, f64x2.mul(first, back1)));
    v128.store(at, back1);
  }
}

/** The terms for `lag` and the three lags below it. */
// @inline
function fourTerms(at: usize, lag: i32): v128 {
  const samples = at - 16 * lag;
  const factors = COEFFICIENTS + 16 * (lag - 4);
  const far = f64x2.add(
    f64x2.mul(v128.load(samples), v128.load(factors, 48)),
    f64x2.mul(v128.load(samples, 16), v128.load(factors, 32)),
  );
  const near = f64x2.add(
    f64x2.mul(v128.load(samples, 32), v128.load(factors, 16)),
    f64x2.mul(v128.load(samples, 48), v128.load(factors)),
  );
  return f64x2.add(far, near);
}
