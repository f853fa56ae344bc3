/** A batch of runs in a kernel's memory, as src/runs.ts lays it out. */

export const RUNS_A_BATCH = 8192;
const HEADS = 8 * RUNS_A_BATCH;

// @inline
export function headOf(batch: usize, run: i32): i32 {
  return load<u8>(batch + run, HEADS);
}

/** The length of a run, which `batchesOf` has checked. */
// @inline
export function lengthOf(batch: usize, run: i32): i64 {
  return load<f64>(batch + (run << 3)) as i64;
}

// @inline
export function setRun(batch: usize, run: i32, head: i32, length: i64): void {
  store<u8>(batch + run, head, HEADS);
  store<f64>(batch + (run << 3), length as f64);
}
