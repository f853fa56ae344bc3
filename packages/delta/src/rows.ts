/** Which sample is whose predecessor, and the loops over a row. A typed array does the wrapping. */
import { checkInteger, checkOptions } from '@dopql/internal';
import type { Elements } from './elements.js';

/** How samples form pixels and rows. */
export interface Rows {
  /** The distance to the element that is subtracted: 3 for RGB, 2 for stereo. Default 1. */
  stride?: number;
  /** Elements in a row. Each row is coded separately, as in TIFF. By default there is one row. */
  rowLength?: number;
}

/** Checks both options, and fills in their defaults. */
export function readRows(options: Rows): Required<Rows> {
  checkOptions(options);
  const { stride = 1, rowLength = Number.MAX_SAFE_INTEGER } = options;
  return {
    stride: checkInteger(stride, 'stride', 1, Number.MAX_SAFE_INTEGER),
    rowLength: checkInteger(rowLength, 'rowLength', 1, Number.MAX_SAFE_INTEGER),
  };
}

/** Works on `elements` from `first`, the first one that has a predecessor, up to `end`. */
export type RowTransform<Row = Elements> = (
  elements: Row,
  first: number,
  end: number,
  stride: number,
) => void;

/** Replaces elements by differences: backwards, so that each predecessor still has its own value. */
export const subtract: RowTransform = (elements, first, end, stride) => {
  for (let i = end - 1; i >= first; i--) elements[i] -= elements[i - stride];
};

/** Undoes {@link subtract}. */
export const add: RowTransform = (elements, first, end, stride) => {
  for (let i = first; i < end; i++) elements[i] += elements[i - stride];
};

// A loop that has once met a BigInt stays slow for numbers, so 64 bits have loops of their own.

/** As {@link subtract}, for 64 bits. */
export const subtractLong: RowTransform<BigUint64Array> = (longs, first, end, stride) => {
  for (let i = end - 1; i >= first; i--)
    longs[i] = BigInt.asUintN(64, longs[i] - longs[i - stride]);
};

/** As {@link add}, for 64 bits. */
export const addLong: RowTransform<BigUint64Array> = (longs, first, end, stride) => {
  for (let i = first; i < end; i++) longs[i] = BigInt.asUintN(64, longs[i] + longs[i - stride]);
};
