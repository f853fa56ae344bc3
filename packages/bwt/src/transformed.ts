/** The result of the transform, and the checks on one that a caller hands in. */
import {
  asBytes,
  checkOptions,
  CodecError,
  inFull,
  outOfMemory,
  wrongType,
  type BytesInput,
  type Runs,
} from '@dopql/internal';

/** The Burrows-Wheeler transform of a text. */
export interface Transformed<Data extends BytesInput = Uint8Array> {
  /** The last byte of each rotation of the text, in rising order of the rotations. */
  data: Data;
  /** The row that holds the text itself: the first, if several do. 0 for an empty text. */
  index: number;
}

/** The transform of a text that ends in its only NUL, with the last column as runs. */
export interface TransformedRuns {
  /** The column, in batches. Neighbouring runs may be of the same byte. */
  runs: Iterable<Runs>;
  /** The row that holds the text itself, and so the NUL of the column. */
  index: number;
}

/** Returns the fields of `transformed`, or throws unless they are bytes and one of their rows. */
export function checkTransformed(transformed: Transformed<BytesInput>): Transformed {
  checkOptions(transformed, 'the input');
  const { index } = transformed;
  const data = asBytes(transformed.data, 'data');
  if (data.length > 0 || index !== 0) checkIndex(index, data.length);
  return { data, index };
}

/** Throws unless `index` is one of so many rows. */
export function checkIndex(index: number, rows: number): void {
  if (typeof index !== 'number') throw wrongType('index', 'a number', index);
  if (Number.isInteger(index) && index >= 0 && index < rows) return;
  const message = `the BWT index ${inFull(index)} is out of range for ${rows} rows`;
  throw new CodecError('INDEX_OUT_OF_RANGE', message);
}

/** The error for a column that no text gives. */
export function invalidColumn(): CodecError {
  return new CodecError(
    'INVALID_BWT',
    'the data is not the transform of any text: the inverse BWT does not visit every row',
  );
}

/** Refuses a length whose five bytes a symbol would overflow the kernels' 32-bit sizes. */
export function checkLength(length: number): void {
  if (5 * length >= 2 ** 31) throw outOfMemory(5 * length);
}
