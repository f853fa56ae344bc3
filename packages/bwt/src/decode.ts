/** The inverse Burrows-Wheeler transform. */
import { checkBytes, checkOptions, CodecError, outputArray } from '@dopql/internal';
import type { IntoOptions } from '@dopql/internal';
import type { Transformed } from './encode.js';

/** Restores the text. */
export function decode(input: Transformed, options: IntoOptions = {}): Uint8Array<ArrayBuffer> {
  checkOptions(input, 'the input');
  checkOptions(options);
  const { data, index } = input;
  checkBytes(data, 'data');
  const n = data.length;
  if (!Number.isInteger(index) || index < 0 || index >= Math.max(n, 1)) {
    throw new CodecError('INDEX_OUT_OF_RANGE', `the index is not one of the ${n} rows`);
  }
  const starts = new Int32Array(257);
  for (const byte of data) starts[byte + 1]++;
  for (let c = 0; c < 256; c++) starts[c + 1] += starts[c];
  const previous = Int32Array.from(data, (byte) => starts[byte]++);
  const text = new Uint8Array(n);
  let period = 0;
  for (let i = n - 1, row = index; i >= 0; i--) {
    text[i] = data[row];
    row = previous[row];
    if (row === index) period ||= n - i;
  }
  if (n % period || data.some((byte, i) => byte !== data[i - (i % (n / period))])) {
    throw new CodecError('INVALID_BWT', 'the data is not the transform of any text');
  }
  const output = outputArray(options, n);
  output.set(text);
  return output;
}
