/** The transform and its inverse as done by hand, with every step, for teaching. */
import { bytesToEncode, checkInteger, checkOptions, CodecError } from '@dopql/internal';
import type { BytesInput, BytesOrString } from '@dopql/internal';
import { checkTransformed, invalidColumn, type Transformed } from './transformed.js';

export {
  CodecError,
  type CodecErrorCode,
  type BytesInput,
  type BytesOrString,
} from '@dopql/internal';

/** The table of rotations grows with the square of the length. */
const MAX_LENGTH = 2048;
/** Repeated sorting shows a table for each column, so it grows with the cube. */
const MAX_SORTING_LENGTH = 128;

/** How a text is transformed. */
export interface EncodeSteps {
  /** Element i is the text rotated to start at its byte i. */
  rotations: number[][];
  /** The rotation in each row of the sorted table. Equal rotations keep their order. */
  order: number[];
  /** The last byte of each row: the transform. */
  lastColumn: number[];
  /** The row of rotation 0. */
  index: number;
}

/** One move of the inverse, which restores one byte. */
export interface WalkStep {
  /** The row that is read. */
  row: number;
  /** Its byte in the last column. */
  byte: number;
  /** Where that byte goes in the text. */
  position: number;
  /** The row to read next: `lastToFirst[row]`. */
  nextRow: number;
}

/** How a text is restored. */
export interface DecodeSteps {
  /** The transform. */
  lastColumn: number[];
  /** The same bytes, sorted. */
  firstColumn: number[];
  /** For each row, how often its byte occurs higher up in the last column. */
  occurrences: number[];
  /** The LF mapping: for each row, where the same occurrence of its byte is in the first column. */
  lastToFirst: number[];
  /** The moves from row `index` on, which spell the text from its end. */
  walk: WalkStep[];
  /** The restored text. */
  text: number[];
}

/** How a text is restored from its start, by following indices. */
export interface FollowingSteps {
  /** The transform. */
  lastColumn: number[];
  /** The positions of the last column, in the order of a stable sort by their bytes. */
  positions: number[];
  /** From row `index` on, each move goes to `nextRow`, which is `positions[row]`, and outputs its byte. */
  walk: { row: number; nextRow: number; byte: number }[];
  /** The restored text. */
  text: number[];
}

/** Options of {@link sortingSteps}. */
export interface SortingOptions {
  /** The byte that ends the text, occurs nowhere else, and sorts before all others. Default `$`. */
  sentinel?: number;
}

/** One round of the inverse by sorting, which makes each row a byte longer. */
export interface SortingRound {
  /** The rows of the round before, each with its byte of the last column put in front. */
  prepended: number[][];
  /** The same rows, sorted: the first columns of the table of rotations. */
  sorted: number[][];
}

/** How a text is restored by repeated sorting. */
export interface SortingSteps {
  /** As many as the text has bytes. */
  rounds: SortingRound[];
  /** The row of the last table that ends in the sentinel. */
  row: number;
  /** That row: the text, with its sentinel. */
  text: number[];
}

/**
 * Transforms up to 2,048 bytes by sorting the whole table of rotations.
 *
 * @example
 * ```js
 * import { encodeSteps } from '@dopql/bwt/steps';
 *
 * const { rotations, order } = encodeSteps('banana');
 * const rows = order.map((start) => String.fromCharCode(...rotations[start]));
 * console.log(rows.join(' ')); // => abanan anaban ananab banana nabana nanaba
 * ```
 */
export function encodeSteps(input: BytesOrString): EncodeSteps {
  const bytes = bytesToEncode(input);
  checkShort(bytes);
  const text = Array.from(bytes);
  const rotations = text.map((_, start) => [...text.slice(start), ...text.slice(0, start)]);
  const order = [...text.keys()].sort((a, b) => compare(rotations[a], rotations[b]));
  const lastColumn = order.map((start) => rotations[start][text.length - 1]);
  return { rotations, order, lastColumn, index: Math.max(order.indexOf(0), 0) };
}

/** Restores up to 2,048 bytes by walking the LF mapping. Refuses what `decode` refuses. */
export function decodeSteps(transformed: Transformed<BytesInput>): DecodeSteps {
  const { data, index } = checkTransformed(transformed);
  checkShort(data);
  const lastColumn = Array.from(data);
  const firstColumn = [...lastColumn].sort((a, b) => a - b);
  const seen = new Array<number>(256).fill(0);
  const occurrences = lastColumn.map((byte) => seen[byte]++);
  const lastToFirst = lastColumn.map((byte, row) => firstColumn.indexOf(byte) + occurrences[row]);

  const walk: WalkStep[] = [];
  for (let position = data.length - 1, row = index; position >= 0; position--) {
    walk.push({ row, byte: lastColumn[row], position, nextRow: lastToFirst[row] });
    row = lastToFirst[row];
  }
  const text = walk.map((step) => step.byte).reverse();
  checkRestored(text, lastColumn);
  return { lastColumn, firstColumn, occurrences, lastToFirst, walk, text };
}

/**
 * Restores up to 2,048 bytes from the first on. Refuses what `decode` refuses.
 *
 * For `nnbaaa`, the positions are 3 4 5 2 0 1. From index 3 they lead to the rows 2 5 1 4 0 3, where
 * the column spells `banana`.
 */
export function followingSteps(transformed: Transformed<BytesInput>): FollowingSteps {
  const { data, index } = checkTransformed(transformed);
  checkShort(data);
  const lastColumn = Array.from(data);
  const positions = [...lastColumn.keys()].sort((a, b) => lastColumn[a] - lastColumn[b]);
  const walk: FollowingSteps['walk'] = [];
  for (let row = index; walk.length < data.length; row = positions[row]) {
    walk.push({ row, nextRow: positions[row], byte: lastColumn[positions[row]] });
  }
  const text = walk.map((step) => step.byte);
  checkRestored(text, lastColumn);
  return { lastColumn, positions, walk, text };
}

/** Restores up to 128 bytes from the last column alone, by its sentinel and repeated sorting. */
export function sortingSteps(input: BytesOrString, options: SortingOptions = {}): SortingSteps {
  const column = bytesToEncode(input);
  checkShort(column, MAX_SORTING_LENGTH);
  checkOptions(options);
  const { sentinel = 0x24 } = options;
  checkInteger(sentinel, 'sentinel', 0, 255);
  const sentinels = column.filter((byte) => byte === sentinel).length;
  if (sentinels !== 1) {
    throw new CodecError('INVALID_SENTINEL', `the column must have one sentinel, not ${sentinels}`);
  }

  const rank = ([first]: number[]): number => (first === sentinel ? -1 : first);
  let sorted = Array.from(column, (): number[] => []);
  const rounds = Array.from(column, (): SortingRound => {
    const prepended = sorted.map((row, index) => [column[index], ...row]);
    // The rows are in order from their second byte on, so a stable sort by the first is enough.
    sorted = [...prepended].sort((a, b) => rank(a) - rank(b));
    return { prepended, sorted };
  });
  const row = column.indexOf(sentinel);
  // Where the column falls into several cycles, the sentinel's is short, and it comes round early.
  if (sorted[row].indexOf(sentinel) !== column.length - 1) throw invalidColumn();
  return { rounds, row, text: sorted[row] };
}

/** A walk spells something from any column, even one that no text has. */
function checkRestored(text: number[], lastColumn: number[]): void {
  if (compare(encodeSteps(Uint8Array.from(text)).lastColumn, lastColumn) !== 0)
    throw invalidColumn();
}

function compare(a: number[], b: number[]): number {
  const at = a.findIndex((byte, i) => byte !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}

function checkShort({ length }: Uint8Array, most = MAX_LENGTH): void {
  if (length <= most) return;
  throw new CodecError(
    'INVALID_ARGUMENT',
    `steps are shown for up to ${most} bytes, not ${length}`,
  );
}
