/** One channel of the block in hand, as it is read from the batch or derived from a stereo pair. */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';

export const BLOCK = 4096;
/** The most that the streamable subset allows at 48 kHz and below. */
export const MAX_ORDER = 12;
/** A block is cut into at most this many equal segments. They are the finest Rice partitions. */
export const MAX_SEGMENTS = 64;

/** The order of the model that stands for a constant or a verbatim subframe. */
export const UNPREDICTED = -1;

/** A predictor, and what coding a signal with it takes. Its arrays follow it in memory. */
export class Model {
  /** The estimated size of the subframe. */
  bits!: f64;
  order!: i32;
  /** The width of a coefficient, or 0 for one of the format's fixed predictors. */
  precision!: i32;
  shift!: i32;
  partitionOrder!: i32;
}
/** An i32 for each earlier sample, the nearest first. */
export const COEFFICIENTS = 64;
/** A Rice parameter of one byte for each partition. The 2^n partitions of order n start at 2^n. */
export const PARAMETERS = COEFFICIENTS + 64;
/** An f64 for each segment: the sum of its residuals. */
export const SUMS = PARAMETERS + 2 * MAX_SEGMENTS;
/** A u32 for each sample, folded so that 0, -1, 1, -2 are 0, 1, 2, 3. */
export const RESIDUALS = SUMS + 8 * MAX_SEGMENTS;
const MODEL_BYTES = RESIDUALS + 4 * BLOCK;

/** Its arrays follow it in memory. */
export class Signal {
  /** The bits of a sample, without the `wasted` low bits that are 0 throughout. */
  depth!: i32;
  wasted!: i32;
  /** At least the largest magnitude, less one. */
  peak!: u32;
  isConstant!: bool;
  hasReals!: bool;
  best!: Model;
  /** Room to try another model in. */
  trial!: Model;
}
/** The samples as i32s, and as f64s. Each array has zeros before it, for predictors to read. */
export const INTEGERS = 192;
export const REALS = INTEGERS + 4 * BLOCK + 128;
const MODELS = REALS + 8 * BLOCK;
const SIGNAL_BYTES = MODELS + 2 * MODEL_BYTES;
export const SIGNALS_BYTES = 4 * SIGNAL_BYTES;

export const LEFT = 0;
export const RIGHT = 1;
export const MID = 2;
export const SIDE = 3;

/** The samples of each signal, and how they are cut into segments. */
export let length = 0;
export let segmentCount = 0;
export let segmentLength = 0;
let signals: usize = 0;

export function placeSignals(address: usize): void {
  signals = address;
}

export function startBlock(count: i32): void {
  length = count;
  segmentCount = min(MAX_SEGMENTS, count & -count);
  while (segmentCount > 1 && count < 2 * MAX_ORDER * segmentCount) segmentCount >>= 1;
  segmentLength = count / segmentCount;
}

// @inline
export function signalAt(index: i32): Signal {
  return changetype<Signal>(signals + index * SIGNAL_BYTES);
}

// @inline
export function addressOf<T>(record: T): usize {
  return changetype<usize>(record);
}

/** Reads samples of `width` bytes, which lie `stride` apart. It may read past the batch, to no effect. */
export function readChannel(signal: Signal, from: usize, width: i32, stride: i32): void {
  const unused = 32 - 8 * width;
  let at = addressOf(signal);
  const end = at + 4 * length;
  if (ASC_FEATURE_SIMD) {
    for (; at < end; at += 16, from += 4 * stride) {
      let words = v128.load(from);
      if (stride !== 4) {
        words = v128.load32_lane(from + stride, words, 1);
        words = v128.load32_lane(from + 2 * stride, words, 2);
        words = v128.load32_lane(from + 3 * stride, words, 3);
      }
      v128.store(at, i32x4.shr_s(i32x4.shl(words, unused), unused), INTEGERS);
    }
  }
  for (; at < end; at += 4, from += stride) {
    store<i32>(at, (loadUnaligned<i32>(from) << unused) >> unused, INTEGERS);
  }
}

/** Derives mid and side from left and right. Returns false if the side does not fit in an i32. */
export function deriveMidAndSide(): bool {
  let at = signals + INTEGERS;
  const end = at + 4 * length;
  let overflow = 0;
  if (ASC_FEATURE_SIMD) {
    let overflows = i32x4.splat(0);
    for (; at + 16 <= end; at += 16) {
      const left = v128.load(at);
      const right = v128.load(at, RIGHT * SIGNAL_BYTES);
      const side = i32x4.sub(left, right);
      v128.store(at, i32x4.add(right, i32x4.shr_s(side, 1)), MID * SIGNAL_BYTES);
      v128.store(at, side, SIDE * SIGNAL_BYTES);
      overflows = v128.or(overflows, v128.and(v128.xor(left, right), v128.xor(left, side)));
    }
    overflow = -i32x4.bitmask(overflows);
  }
  for (; at < end; at += 4) {
    const left = load<i32>(at);
    const right = load<i32>(at, RIGHT * SIGNAL_BYTES);
    const side = left - right;
    store<i32>(at, right + (side >> 1), MID * SIGNAL_BYTES);
    store<i32>(at, side, SIDE * SIGNAL_BYTES);
    overflow |= (left ^ right) & (left ^ side);
  }
  return overflow >= 0;
}

/** Fills in a signal whose samples of `depth` bits have been stored, and drops their wasted bits. */
export function survey(signal: Signal, depth: i32): void {
  const start = addressOf(signal) + INTEGERS;
  const end = start + 4 * length;
  const first = load<i32>(start);
  let changes = 0;
  let magnitudes = 0;
  let at = start;
  if (ASC_FEATURE_SIMD) {
    const firsts = i32x4.splat(first);
    let changed = i32x4.splat(0);
    let largest = i32x4.splat(0);
    for (; at + 16 <= end; at += 16) {
      const samples = v128.load(at);
      changed = v128.or(changed, v128.xor(samples, firsts));
      largest = v128.or(largest, v128.xor(samples, i32x4.shr_s(samples, 31)));
    }
    changes = anyLane(changed);
    magnitudes = anyLane(largest);
  }
  for (; at < end; at += 4) {
    const sample = load<i32>(at);
    changes |= sample ^ first;
    magnitudes |= sample ^ (sample >> 31);
  }

  const wasted = changes === 0 ? 0 : ctz(changes | first);
  if (wasted > 0) for (at = start; at < end; at += 4) store<i32>(at, load<i32>(at) >> wasted);
  signal.depth = depth - wasted;
  signal.wasted = wasted;
  signal.peak = magnitudes >> wasted;
  signal.isConstant = changes === 0;
  signal.hasReals = false;
  signal.best = changetype<Model>(addressOf(signal) + MODELS);
  signal.trial = changetype<Model>(addressOf(signal) + MODELS + MODEL_BYTES);
}

// @inline
function anyLane(bits: v128): i32 {
  const halves = i64x2.extract_lane(bits, 0) | i64x2.extract_lane(bits, 1);
  return (halves | (halves >>> 32)) as i32;
}

/** The address of the samples as f64s, which are made at first need. */
export function realsOf(signal: Signal): usize {
  const base = addressOf(signal);
  if (!signal.hasReals) {
    let i = 0;
    if (ASC_FEATURE_SIMD) {
      for (; i < length; i += 2) {
        const pair = v128.load64_zero(base + 4 * i, INTEGERS);
        v128.store(base + 8 * i, f64x2.convert_low_i32x4_s(pair), REALS);
      }
    }
    for (; i < length; i++) store<f64>(base + 8 * i, load<i32>(base + 4 * i, INTEGERS), REALS);
  }
  signal.hasReals = true;
  return base + REALS;
}
