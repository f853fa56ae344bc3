/** Base-2 logarithms in fixed point, from a table, so that every machine makes the same choices. */

/** What `log2(2)` is. */
export const LOG_UNIT = 1 << 16;

const TABLE_BITS = 11;
const TABLE = memory.data(4 << TABLE_BITS, 4);

/** Fills the table, once. */
export function prepareLogarithms(): void {
  if (load<u32>(TABLE, 8) !== 0) return;
  let natural: f64 = 0;
  for (let n = 2; n < 1 << TABLE_BITS; n++) {
    // ln(n / (n - 1)) is 2 artanh(x).
    const x = 1 / f64(2 * n - 1);
    const square = x * x;
    natural += 2 * x * (1 + square * (1 / 3.0 + square * (1 / 5.0 + square / 7)));
    store<i32>(n << 2, i32((natural / Math.LN2) * LOG_UNIT + 0.5), TABLE);
  }
}

/** Right to a thousandth of a bit. It is 0 for 0. */
// @inline
export function log2(n: i32): i32 {
  const shift = 32 - TABLE_BITS - clz(n | (1 << (TABLE_BITS - 1)));
  return load<i32>((n >> shift) << 2, TABLE) + shift * LOG_UNIT;
}
