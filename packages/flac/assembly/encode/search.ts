/** Looks for the model that codes a signal in the fewest bits. A level sets how long it looks. */
import { correlate, fit } from './fit';
import { findResiduals } from './residual';
import { choosePartitions } from './rice';
import { addressOf, COEFFICIENTS, length, MAX_ORDER, Model, Signal, UNPREDICTED } from './signal';

class Level {
  /** The highest order of a fitted predictor. */
  order!: u8;
  /** How many parts of a block get a weight of their own. */
  spans!: u8;
  /** How many predictors are fitted, each guided by the best so far. */
  fits!: u8;
  /** A pair of stereo signals is searched if its first estimate is within this many 1/256 of the best. */
  stereoMargin!: u8;
}
// prettier-ignore
const LEVELS = memory.data<u8>([
  0, 0, 0, 0,
  4, 2, 1, 0,
  6, 4, 1, 0,
  8, 8, 1, 0,
  10, 8, 1, 0,
  12, 16, 1, 1,
  12, 32, 1, 4,
  12, 64, 2, 4,
  12, 64, 3, 12,
]);

export let level = changetype<Level>(LEVELS);

export function setLevel(number: i32): void {
  level = changetype<Level>(LEVELS + number * offsetof<Level>());
}

const MAX_FIXED_ORDER = 4;
const USUAL_FIXED_ORDER = 2;
const FAINT_BITS = 5;

/** Gives a signal its first model, which is quick to find. */
export function estimate(signal: Signal): void {
  signal.best.order = UNPREDICTED;
  signal.best.bits = signal.depth * (signal.isConstant ? 1 : length) + signal.wasted;
  if (signal.isConstant) return;
  tryFixed(signal, USUAL_FIXED_ORDER);
  // In a faint signal, differences mostly amplify the rounding of the samples. So they do in noise.
  if (signal.best.bits < FAINT_BITS * length || signal.best.order === UNPREDICTED) {
    tryFixed(signal, 1);
    tryFixed(signal, 0);
  }
}

/** Improves on `estimate`. */
export function refine(signal: Signal): void {
  if (signal.isConstant || level.fits === 0) return;
  if (length > 2 * MAX_ORDER) {
    correlate(signal, level.order, level.spans);
    for (let i = 0, finer = 0; i < (level.fits as i32); i++) {
      if (!fit(signal.trial, signal.best, signal.depth, finer)) break;
      // The same guide would give the same predictor again, so its precision is varied.
      if (!tryModel(signal)) finer = finer === 0 ? 1 : -1;
    }
  }
  if (signal.best.order > MAX_FIXED_ORDER) return;
  for (let order = 0; order <= MAX_FIXED_ORDER; order++) {
    if (order !== USUAL_FIXED_ORDER) tryFixed(signal, order);
  }
}

/** The fixed predictors are rows of Pascal's triangle with alternating signs: 1; 2, -1; 3, -3, 1. */
function tryFixed(signal: Signal, order: i32): bool {
  if (order >= length) return false;
  const model = signal.trial;
  model.order = order;
  model.precision = model.shift = 0;
  for (let i = 0, coefficient = -1; i < order; i++) {
    coefficient = (coefficient * (i - order)) / (i + 1);
    store<i32>(addressOf(model) + 4 * i, coefficient, COEFFICIENTS);
  }
  return tryModel(signal);
}

/** Keeps the trial model if it is the best so far, and says whether it is. */
function tryModel(signal: Signal): bool {
  const model: Model = signal.trial;
  if (!findResiduals(signal, model)) return false;
  const header = model.order * (signal.depth + model.precision) + (model.precision > 0 ? 9 : 0);
  model.bits = header + signal.wasted + choosePartitions(model, signal.depth + signal.wasted);
  if (model.bits >= signal.best.bits) return false;
  signal.trial = signal.best;
  signal.best = model;
  return true;
}
