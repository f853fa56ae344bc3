/** A batch of runs in a kernel's memory, as src/runs.ts lays it out. */

export const RUNS_A_BATCH = 8192;
const HEADS = 8 * RUNS_A_BATCH;
const MAX_SAFE_INTEGER: f64 = 9_007_199_254_740_991;

// @inline
export function headOf(batch: usize, run: i32): i32 {
  return load<u8>(batch + run, HEADS);
}

/** The length of a run, or 0 unless that is a safe integer from 1 up. */
// @inline
export function lengthOf(batch: usize, run: i32): i64 {
  const given = load<f64>(batch + (run << 3));
  if (!(given >= 1 && given <= MAX_SAFE_INTEGER)) return 0;
  const length = given as i64;
  return (length as f64) === given ? length : 0;
}

// @inline
export function setRun(batch: usize, run: i32, head: i32, length: i64): void {
  store<u8>(batch + run, head, HEADS);
  store<f64>(batch + (run << 3), length as f64);
}
