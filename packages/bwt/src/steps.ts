/** The transform and its inverse as done by hand, with every step, for teaching. */
import { bytesToEncode, CodecError, type BytesInput, type BytesOrString } from '@dopql/internal';
import { checkTransformed, invalidColumn, type Transformed } from './transformed.js';

export { CodecError, type BytesInput, type BytesOrString } from '@dopql/internal';

/** The table of rotations grows with the square of the length. */
const MAX_LENGTH = 2048;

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
  /** For each row, how often its byte stands higher up in the last column. */
  occurrences: number[];
  /** The LF mapping: for each row, where the same occurrence of its byte is in the first column. */
  lastToFirst: number[];
  /** The moves from row `index` on, which spell the text from its end. */
  walk: WalkStep[];
  /** The restored text. */
  text: number[];
}

/** Transforms up to 2,048 bytes by sorting the whole table of rotations. */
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
  if (compare(encodeSteps(Uint8Array.from(text)).lastColumn, lastColumn) !== 0)
    throw invalidColumn();
  return { lastColumn, firstColumn, occurrences, lastToFirst, walk, text };
}

function compare(a: number[], b: number[]): number {
  const at = a.findIndex((byte, i) => byte !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}

function checkShort({ length }: Uint8Array): void {
  if (length <= MAX_LENGTH) return;
  throw new CodecError(
    'INVALID_ARGUMENT',
    `steps are shown for up to ${MAX_LENGTH} bytes, not ${length}`,
  );
}
