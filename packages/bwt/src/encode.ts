/** The Burrows-Wheeler transform, through the suffixes of the least rotation. */
import { checkBytes, checkOptions, outputArray, type IntoOptions } from '@dopql/internal';
import { suffixArray } from '@dopql/sais';

/** The last column of the sorted rotations, and the first row that holds the text itself. */
export interface Transformed<Data extends Uint8Array = Uint8Array> {
  data: Data;
  index: number;
}

/** Options of {@link encode}. */
export interface EncodeOptions extends IntoOptions {
  /** Sorts suffixes in place of the built-in sorter. */
  suffixArray?: (text: Uint8Array) => Int32Array;
}

/** Sorts the rotations of `bytes`. */
export function encode(
  bytes: Uint8Array,
  options: EncodeOptions = {},
): Transformed<Uint8Array<ArrayBuffer>> {
  checkBytes(bytes);
  checkOptions(options);
  const n = bytes.length;
  const data = outputArray(options, n);
  if (n === 0) return { data, index: 0 };
  let [start, period] = [0, n];
  for (let i = 0; i < n;) {
    let [k, j] = [i, i + 1];
    for (; j < 2 * n && bytes[k % n] <= bytes[j % n]; j++) {
      k = bytes[k % n] < bytes[j % n] ? i : k + 1;
    }
    [start, period] = [i, j - k];
    while (i <= k) i += period;
  }
  const root = new Uint8Array(period).map((_, i) => bytes[(start + i) % n]);
  const order = (options.suffixArray ?? suffixArray)(root);
  const copies = n / period;
  for (let row = 0; row < n; row++) {
    data[row] = root[(order[Math.floor(row / copies)] + period - 1) % period];
  }
  return { data, index: order.indexOf((n - start) % period) * copies };
}
