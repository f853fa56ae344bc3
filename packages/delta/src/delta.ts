/** The differences and their sums. Storing into a typed array does the wrapping. */
import { checkInteger, checkOptions } from '@dopql/internal';
import { transformCopy, type Elements, type Fresh, type Layout } from './elements.js';

/** Options of both directions. Decoding needs the same ones as encoding. */
export interface DeltaOptions extends Layout {
  /** How many elements back the one to subtract stands: 3 for RGB, 2 for stereo. Default 1. */
  stride?: number;
  /** Elements in a row. Each row starts afresh, as in TIFF. By default there is one row. */
  rowLength?: number;
}

/** Works on `elements` from `first`, the first one that has a predecessor, up to `end`. */
type RowTransform = (elements: Elements, first: number, end: number, stride: number) => void;

const subtract: RowTransform = (elements, first, end, stride) => {
  // Backwards, so that each predecessor still has its own value.
  for (let i = end - 1; i >= first; i--) elements[i] -= elements[i - stride];
};

const add: RowTransform = (elements, first, end, stride) => {
  for (let i = first; i < end; i++) elements[i] += elements[i - stride];
};

function byRows<Input extends Elements>(
  input: Input,
  options: DeltaOptions,
  transform: RowTransform,
): Fresh<Input> {
  checkOptions(options);
  const { stride = 1, rowLength = Number.MAX_SAFE_INTEGER } = options;
  checkInteger(stride, 'stride', 1, Number.MAX_SAFE_INTEGER);
  checkInteger(rowLength, 'rowLength', 1, Number.MAX_SAFE_INTEGER);
  return transformCopy(input, options, (elements) => {
    for (let start = 0; start < elements.length; start += rowLength) {
      transform(elements, start + stride, Math.min(start + rowLength, elements.length), stride);
    }
  });
}

/** Replaces each element by its difference from the one `stride` before it. */
export function encode<Input extends Elements>(
  values: Input,
  options: DeltaOptions = {},
): Fresh<Input> {
  return byRows(values, options, subtract);
}

/** Undoes {@link encode}. */
export function decode<Input extends Elements>(
  deltas: Input,
  options: DeltaOptions = {},
): Fresh<Input> {
  return byRows(deltas, options, add);
}
