/**
 * Zero runs from and to batches of runs; see ../src/zero-runs/runs.ts.
 *
 * Layout: a batch is | 8192 lengths, f64 | 8192 heads, u8 |, and a run is its head and then zeros.
 * Symbols are as in symbols.ts. See docs/how-it-works.md, "The six plain steps".
 */
import { headOf, lengthOf, RUNS_A_BATCH, setRun } from '@dopql/internal/assembly/runs';
import { ESCAPE, FIRST_ESCAPED, SHIFT, writeRun, writeValue } from './symbols';

const MAX_SAFE_INTEGER: i64 = 9_007_199_254_740_991;

/** While encoding, the zeros that are not yet written. While decoding, the place of the next digit. */
let carried: i64 = 0;
let stop: usize = 0;
let decoded: i64 = 0;

export function start(): void {
  carried = decoded = 0;
}

/** Where the symbols that the last call wrote or read end. */
export function stoppedAt(): usize {
  return stop;
}

/** Writes at most 55 symbols for each run, and 16 more. The lengths must total a safe integer. */
export function encode(batch: usize, count: i32, symbols: usize): void {
  let zeros = carried;
  for (let run = 0; run < count; run++) {
    const length = lengthOf(batch, run);
    const head = headOf(batch, run);
    if (head === 0) {
      zeros += length;
      continue;
    }
    symbols = writeValue(writeZeros(symbols, zeros), head);
    zeros = length - 1;
  }
  carried = zeros;
  stop = symbols;
}

/** Writes the zeros that end the input. */
export function finish(symbols: usize): usize {
  return writeZeros(symbols, carried);
}

// @inline
function writeZeros(symbols: usize, zeros: i64): usize {
  let distance = zeros + 1;
  for (; distance > 0xffff; distance >>= 1) store<u8>(symbols++, distance & 1);
  return writeRun(symbols, distance as u32);
}

/** How many values the calls of `decode` have given, or infinity if a run is too long to count. */
export function decodedLength(): f64 {
  return decoded > MAX_SAFE_INTEGER ? Infinity : (decoded as f64);
}

/**
 * Reads symbols before `end` until the batch is full, or up to an escape that is not followed by
 * its value. Returns the number of runs. Digits and values alternate unpredictably, so masks tell
 * them apart in place of a branch.
 */
export function decode(symbols: usize, end: usize, batch: usize): i32 {
  // Digits that go on from the last call make a run that starts with a zero.
  let run = -i32(symbols === end || (load<u8>(symbols) as i32) >= SHIFT);
  let head = 0;
  let length: i64 = 0;
  let place = carried;
  let total: i64 = 0;
  for (; symbols < end && run < RUNS_A_BATCH - 1; symbols++) {
    if (ASC_FEATURE_SIMD) {
      // At a value, whole runs are read from the masks of 32 symbols. The last run may go on past them.
      while (
        symbols + 32 <= end &&
        run < RUNS_A_BATCH - 33 &&
        (load<u8>(symbols) as i32) >= SHIFT
      ) {
        const ones = bitsOf(symbols, 1);
        let values = ~(bitsOf(symbols, 0) | ones | 1);
        if (values === 0 || bitsOf(symbols, ESCAPE) !== 0) break;
        let at = 0;
        do {
          const next = ctz(values);
          const top = 1 << (next - at - 1);
          const whole = (top | ((ones >>> (at + 1)) & (top - 1))) as i64;
          setRun(batch, ++run, (load<u8>(symbols + at) as i32) - SHIFT, whole);
          total += whole;
          at = next;
        } while ((values &= values - 1) !== 0);
        symbols += at;
      }
    }
    const symbol = load<u8>(symbols) as i32;
    let value = symbol - SHIFT;
    const isDigit = value >> 31;
    if (symbol === ESCAPE) {
      if (symbols + 1 === end || FIRST_ESCAPED + (load<u8>(symbols, 1) as i32) > 255) break;
      value += load<u8>(++symbols);
    }
    const mask = isDigit as i64;
    const added = (((symbol & isDigit) + 1) as i64) << (place & mask);
    length = (length & mask) + added;
    total += added;
    place = (place + 1) & mask;
    head = (head & isDigit) | (value & ~isDigit);
    run += 1 + isDigit;
    setRun(batch, run, head, length);
    if (total > MAX_SAFE_INTEGER) break;
  }
  carried = place;
  stop = symbols;
  decoded += total;
  return run + 1;
}

/** A bit for each of the 32 symbols from `at` on, set where it equals `symbol`. */
// @inline
function bitsOf(at: usize, symbol: i32): i32 {
  const wanted = i8x16.splat(symbol as i8);
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), wanted));
  return low | (i8x16.bitmask(i8x16.eq(v128.load(at, 16), wanted)) << 16);
}
