/**
 * Fits a linear predictor by weighted least squares.
 *
 * Each Rice partition costs about the logarithm of its own error, so an error counts for more where
 * the signal is easy to predict. The block is therefore cut into spans, and each is weighted by
 * 1 / (an earlier model's mean residual there)^2. No window is needed, and nothing is lost at the edges.
 *
 * The products of the samples are summed once for each span and lag. Any weighting of them then
 * takes little time, because the covariance of lags i + 1 and j + 1 differs from that of i and j only
 * by one product at each border between spans.
 *
 * Every sum adds its even and its odd terms apart, as two SIMD lanes do. So the plain path rounds alike.
 */
import {
  addressOf,
  COEFFICIENTS,
  length,
  MAX_ORDER,
  MAX_SEGMENTS,
  Model,
  realsOf,
  segmentCount,
  Signal,
  SUMS,
  UNPREDICTED,
} from './signal';

const LAGS_A_PASS = 7;
/** The format gives a coefficient at most 15 bits. */
const MAX_COEFFICIENT: f64 = 0x3fff;
const MAX_SHIFT = 15;

/** The bytes of a row with an f64 for each span or border. */
const ROW = 8 * (MAX_SEGMENTS + 2);
/** For each lag, each span's sum of x[n] * x[n - lag]. */
const PRODUCTS = memory.data(2 * LAGS_A_PASS * ROW, 16);
/** For each lag, the sample that lies lag + 1 before each border. */
const EDGES = memory.data(MAX_ORDER * ROW, 16);
const WEIGHTS = memory.data(ROW, 16);
/** How much the weight rises at each border, and that times a row of `EDGES`. */
const STEPS = memory.data(ROW, 16);
const SCALED = memory.data(ROW, 16);
/** Covariances by lag. `factor` replaces those below the diagonal. */
const MATRIX = memory.data(8 * 16 * 16, 16);
const PIVOTS = memory.data(8 * 16, 16);

let maxOrder = 0;
let spanCount = 0;

/** Prepares to fit predictors of up to `order` to a signal of more than `MAX_ORDER` samples. */
export function correlate(signal: Signal, order: i32, spans: i32): void {
  const reals = realsOf(signal);
  maxOrder = order;
  spanCount = min(spans, segmentCount);
  const spanLength = length / spanCount;
  for (let span = 0; span <= spanCount; span++) {
    // The first samples have too few before them to be predicted.
    const start = max(span * spanLength, MAX_ORDER);
    const at = reals + 8 * start;
    for (let lag = 0; lag < order; lag++) {
      store<f64>(lag * ROW + 8 * span, load<f64>(at - 8 - 8 * lag), EDGES);
    }
    for (let lag = 0; lag <= order && span < spanCount; lag += LAGS_A_PASS) {
      const to = PRODUCTS + lag * ROW + 8 * span;
      sumProducts(at, at - 8 * (lag + LAGS_A_PASS - 1), (span + 1) * spanLength - start, to);
    }
  }
}

/** The dot products of `at` with `from` + 6, + 5 and so on, each to the next row. */
function sumProducts(at: usize, from: usize, count: i32, to: usize): void {
  if (ASC_FEATURE_SIMD) {
    if (count % 2 === 0) {
      let a = f64x2.splat(0);
      let b = a;
      let c = a;
      let d = a;
      let e = a;
      let f = a;
      let g = a;
      for (const end = at + 8 * count; at < end; at += 16, from += 16) {
        const pair = v128.load(at);
        a = f64x2.add(a, f64x2.mul(pair, v128.load(from, 48)));
        b = f64x2.add(b, f64x2.mul(pair, v128.load(from, 40)));
        c = f64x2.add(c, f64x2.mul(pair, v128.load(from, 32)));
        d = f64x2.add(d, f64x2.mul(pair, v128.load(from, 24)));
        e = f64x2.add(e, f64x2.mul(pair, v128.load(from, 16)));
        f = f64x2.add(f, f64x2.mul(pair, v128.load(from, 8)));
        g = f64x2.add(g, f64x2.mul(pair, v128.load(from)));
      }
      store<f64>(to, sumOfLanes(a));
      store<f64>(to, sumOfLanes(b), ROW);
      store<f64>(to, sumOfLanes(c), 2 * ROW);
      store<f64>(to, sumOfLanes(d), 3 * ROW);
      store<f64>(to, sumOfLanes(e), 4 * ROW);
      store<f64>(to, sumOfLanes(f), 5 * ROW);
      store<f64>(to, sumOfLanes(g), 6 * ROW);
      return;
    }
  }
  for (let i = 0; i < LAGS_A_PASS; i++) {
    store<f64>(to + i * ROW, dot(at, from + 8 * (LAGS_A_PASS - 1 - i), count));
  }
}

// @inline
function sumOfLanes(sums: v128): f64 {
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

function dot(left: usize, right: usize, count: i32): f64 {
  const end = left + 8 * (count & -2);
  let sum: f64 = 0;
  if (ASC_FEATURE_SIMD) {
    let sums = f64x2.splat(0);
    for (; left < end; left += 16, right += 16) {
      sums = f64x2.add(sums, f64x2.mul(v128.load(left), v128.load(right)));
    }
    sum = sumOfLanes(sums);
  } else {
    let odd: f64 = 0;
    for (; left < end; left += 16, right += 16) {
      sum += load<f64>(left) * load<f64>(right);
      odd += load<f64>(left, 8) * load<f64>(right, 8);
    }
    sum += odd;
  }
  return count & 1 ? sum + load<f64>(left) * load<f64>(right) : sum;
}

// @inline
function cell(row: i32, column: i32): usize {
  return MATRIX + 8 * (16 * row + column);
}

/** Weights the spans by the residuals of `guide`, and fills the matrix on and above its diagonal. */
function findCovariances(guide: Model): void {
  const segments = segmentCount / spanCount;
  const spanLength = (length / spanCount) as f64;
  let previous: f64 = 0;
  for (let span = 0, sums = addressOf(guide) + SUMS; span <= spanCount; span++) {
    let weight: f64 = 0;
    if (span < spanCount) {
      // A Rice code takes a bit even for a residual of 0, so silence has a finite weight.
      let sum = spanLength;
      for (const end = sums + 8 * segments; sums < end; sums += 8) {
        if (guide.order !== UNPREDICTED) sum += load<f64>(sums);
      }
      weight = (spanLength * spanLength) / (sum * sum);
    }
    store<f64>(8 * span, weight, WEIGHTS);
    store<f64>(8 * span, weight - previous, STEPS);
    previous = weight;
  }
  for (let lag = 0; lag <= maxOrder; lag++) {
    store<f64>(cell(0, lag), dot(WEIGHTS, PRODUCTS + lag * ROW, spanCount));
  }
  for (let i = 0; i < maxOrder; i++) {
    for (let at = 0; at <= 8 * spanCount; at += 8) {
      store<f64>(at, load<f64>(at, STEPS) * load<f64>(i * ROW + at, EDGES), SCALED);
    }
    for (let j = i; j < maxOrder; j++) {
      const change = dot(SCALED, EDGES + j * ROW, spanCount + 1);
      store<f64>(cell(i + 1, j + 1), load<f64>(cell(i, j)) + change);
    }
  }
}

/**
 * One step of the factorisation L * D * L^T of the lags from 1 on. Row `lag` of L goes below the
 * diagonal, and D to `PIVOTS`. Column 0 gets the coefficient of what is new in this lag. Returns how
 * much the squared error falls, or -1 if the earlier lags already determine this one.
 */
function factor(lag: i32): f64 {
  let pivot = load<f64>(cell(lag, lag));
  let shared = load<f64>(cell(0, lag));
  for (let j = 1; j < lag; j++) {
    let sum = load<f64>(cell(j, lag));
    for (let k = 1; k < j; k++) sum -= load<f64>(8 * k, SCALED) * load<f64>(cell(j, k));
    const multiplier = sum / load<f64>(8 * j, PIVOTS);
    store<f64>(8 * j, sum, SCALED);
    store<f64>(cell(lag, j), multiplier);
    pivot -= sum * multiplier;
    shared -= sum * load<f64>(cell(j, 0));
  }
  if (!(pivot > 1e-14 * load<f64>(cell(lag, lag)))) return -1;
  store<f64>(8 * lag, pivot, PIVOTS);
  store<f64>(cell(lag, 0), shared / pivot);
  return (shared * shared) / pivot;
}

/**
 * Gives `model` the predictor that suits the residuals of `guide`, with `finer` more bits in each
 * coefficient than seem best. Returns false if there is none.
 */
export function fit(model: Model, guide: Model, depth: i32, finer: i32): bool {
  findCovariances(guide);
  let error = load<f64>(cell(0, 0));
  const leastError = 1e-15 * error + 0.05 * load<f64>(WEIGHTS);
  // One more lag pays for its coefficient and its first sample if it cuts the error by this factor.
  const price = 1 + (1.4 * (0.5 * (depth as f64) + 9)) / (length as f64);
  let scale: f64 = 1;
  let pivots: f64 = 0;
  let best = Infinity;
  let squaredStep: f64 = 1;
  model.order = 0;
  for (let lag = 1; lag <= maxOrder; lag++) {
    const fall = factor(lag);
    if (fall < 0) break;
    error = max(error - fall, leastError);
    pivots += load<f64>(8 * lag, PIVOTS);
    scale *= price;
    if (error * scale >= best) continue;
    best = error * scale;
    model.order = lag;
    // Rounding to steps of s adds pivots * s^2 / 12 to the error. At this s, halving it saves as many
    // bits as the longer coefficients take.
    squaredStep = (12 * error * (lag as f64)) / (pivots * (length as f64));
  }
  if (model.order === 0) return false;

  let shift = finer;
  for (; squaredStep < 0.5 && shift < MAX_SHIFT; squaredStep *= 4) shift++;
  for (shift = min(shift, MAX_SHIFT); shift >= 0; shift--) if (quantise(model, shift)) return true;
  return false;
}

/**
 * Solves for the coefficients from the last to the first, and rounds each before the next is found,
 * so that the next makes up for the rounding. Returns false if one is too large.
 */
function quantise(model: Model, shift: i32): bool {
  const coefficients = addressOf(model) + COEFFICIENTS - 4;
  let magnitudes = 0;
  for (let i = model.order; i > 0; i--) {
    let exact = load<f64>(cell(i, 0)) * ((1 << shift) as f64);
    for (let j = i + 1; j <= model.order; j++) {
      exact -= load<f64>(cell(j, i)) * (load<i32>(coefficients + 4 * j) as f64);
    }
    if (!(abs(exact) < MAX_COEFFICIENT)) return false;
    const rounded = floor(exact + 0.5) as i32;
    store<i32>(coefficients + 4 * i, rounded);
    magnitudes |= rounded ^ (rounded >> 31);
  }
  model.shift = shift;
  model.precision = max(2, 33 - clz(magnitudes));
  return true;
}
