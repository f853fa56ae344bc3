/**
 * Codes a yes or no by online logistic regression, in integers. The log-odds of a yes are a weighted
 * sum of three measurements plus six learned cells, each picked by some feature of the situation.
 * After each answer all nine move along the gradient of its cost.
 *
 * Logarithms are to base 2, in 256ths. Weights and cells are in 65,536ths. Should one ever
 * overflow, it does so alike on both sides, and costs only compression.
 */
import { codeBit } from './coder';
import { CELL_BOOST, CELL_DECAY, CELL_RATE, WEIGHT_RATE } from './tuning';

/** Log-odds are held within 16 bits either way, and looked up in steps of 1/32. */
const MAX_ODDS = 16 * 256 - 1;
/** A cell's lowest bits count its uses: a young cell learns faster. */
const AGE_MASK = 63;
/** A cost this small teaches nothing, and skipping it saves time. */
const NEGLIGIBLE_ERROR = 24;

/** log2(1 + i/256), as u8. */
const LOGARITHMS = memory.data(256);
/** The chance of a no, out of 65,536, for each step of the log-odds, as u16. */
const CHANCES = memory.data(1024 * 2, 2);
/** The learning rate of a cell by its age, as i32. */
const RATES = memory.data((AGE_MASK + 1) * 4, 4);

let tablesBuilt = false;

export function buildTables(): void {
  if (tablesBuilt) return;
  tablesBuilt = true;
  for (let i = 0; i < 256; i++) store<u8>(LOGARITHMS + i, fractionOfLogarithm((256 + i) << 7));
  // `odds` is 2^-((i + 1/2) / 32) in 2^-24ths; each step takes away 1 - 2^(-1/32) of it.
  for (let i = 0, odds: u32 = 16_596_492; i < 512; i++) {
    const chance = max<u32>((odds << 8) / ((odds >> 8) + 65_536), 1);
    store<u16>(CHANCES + (512 + i) * 2, chance);
    store<u16>(CHANCES + (511 - i) * 2, 65_536 - chance);
    odds -= (odds * 3) / 140;
  }
  for (let age = 0; age <= AGE_MASK; age++) {
    store<i32>(RATES + age * 4, CELL_RATE + (CELL_BOOST * CELL_DECAY) / (age + CELL_DECAY));
  }
}

/** Squaring a number in [1, 2), here in 32,768ths, shifts the next bit out of its logarithm. */
function fractionOfLogarithm(value: u32): u32 {
  let fraction: u32 = 0;
  for (let i = 0; i < 8; i++) {
    value = (value * value) >> 15;
    fraction = (fraction << 1) | (value >> 16);
    value >>= value >> 16;
  }
  return fraction;
}

/** For a `value` of at least 1. */
// @inline
export function log2(value: u32): i32 {
  const zeros = clz(value);
  return ((31 - zeros) << 8) + load<u8>(((value << zeros) >> 23) & 255, LOGARITHMS);
}

// @inline
function clamp(value: i32, limit: i32): i32 {
  return max(min(value, limit), -limit);
}

// @inline
function trainWeight(weight: usize, measurement: i32, step: i32): void {
  const change = (measurement * step + 0x8000) >> 16;
  store<i32>(weight, load<i32>(weight) + change);
}

// @inline
function trainCell(cell: usize, error: i32): void {
  const value = load<i32>(cell);
  const age = value & AGE_MASK;
  const change = ((error * load<i32>(age << 2, RATES) + 0x8000) >> 10) & ~AGE_MASK;
  store<i32>(cell, value + change + i32(age < AGE_MASK));
}

/** `weights` holds three i32, for the measurements `x`, `y` and `z`. `a` to `f` are the cells. */
// prettier-ignore
// @inline
export function decide(
  yes: bool, weights: usize, x: i32, y: i32, z: i32,
  a: usize, b: usize, c: usize, d: usize, e: usize, f: usize,
): bool {
  const measured =
    ((load<i32>(weights) * x) >> 8) +
    ((load<i32>(weights, 4) * y) >> 8) +
    ((load<i32>(weights, 8) * z) >> 8);
  const learned =
    load<i32>(a) + load<i32>(b) + load<i32>(c) + load<i32>(d) + load<i32>(e) + load<i32>(f);
  const odds = clamp((measured + learned) >> 8, MAX_ODDS);
  const chanceOfNo = i32(load<u16>(((odds >> 3) + 512) << 1, CHANCES));
  yes = codeBit(yes, chanceOfNo);

  const error = chanceOfNo - select(0, 65_536, yes);
  if (abs(error) > NEGLIGIBLE_ERROR) {
    const step = (error * WEIGHT_RATE) >> 8;
    trainWeight(weights, x, step);
    trainWeight(weights + 4, y, step);
    trainWeight(weights + 8, z, step);
    trainCell(a, error);
    trainCell(b, error);
    trainCell(c, error);
    trainCell(d, error);
    trainCell(e, error);
    trainCell(f, error);
  }
  return yes;
}
