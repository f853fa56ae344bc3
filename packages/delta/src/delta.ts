/** Differences of integers, and their sums: predictor 2 of TIFF 6.0 (section 14) and of PDF. */
import { bytesToEncode } from '@dopql/internal';
import { transformCopy, type DeltaInput, type Fresh, type Layout } from './elements.js';
import { checkBits, transformPacked } from './packed.js';
import { add, addLong, readRows, subtract, subtractLong, type Rows } from './rows.js';

/** Options of both directions. Decoding needs the same ones as encoding. */
export interface DeltaOptions extends Layout, Rows {
  /**
   * Reads bytes as elements of 1, 2 or 4 bits, highest first. Each row starts on a new byte, and
   * the bits that pad it stay as they are.
   */
  bits?: number;
}

function transform<Input extends DeltaInput | string>(
  input: unknown,
  options: DeltaOptions,
  sign: 1 | -1,
): Fresh<Input> {
  const { stride, rowLength } = readRows(options);
  const { bits } = options;
  const [transformRow, transformLongRow] = sign > 0 ? [add, addLong] : [subtract, subtractLong];
  return transformCopy(input, options, (elements) => {
    if (bits !== undefined) {
      checkBits(bits, elements);
      transformPacked(elements, bits, { stride, rowLength }, sign);
      return;
    }
    const isLong = elements instanceof BigUint64Array;
    for (let start = 0; start < elements.length; start += rowLength) {
      const end = Math.min(start + rowLength, elements.length);
      if (isLong) transformLongRow(elements, start + stride, end, stride);
      else transformRow(elements, start + stride, end, stride);
    }
  }) as Fresh<Input>;
}

/**
 * Replaces each element by its difference from the one `stride` before it. A string is encoded as
 * UTF-8.
 *
 * @example
 * ```js
 * import { encode } from '@dopql/delta';
 *
 * console.log(encode(Int16Array.of(1000, 1003, 999)).join(' ')); // => 1000 3 -4
 * ```
 */
export function encode<Input extends DeltaInput | string>(
  values: Input,
  options: DeltaOptions = {},
): Fresh<Input> {
  return transform<Input>(typeof values === 'string' ? bytesToEncode(values) : values, options, -1);
}

/**
 * Undoes {@link encode}.
 *
 * @example
 * ```js
 * import { decode } from '@dopql/delta';
 *
 * console.log(decode(Int16Array.of(1000, 3, -4)).join(' ')); // => 1000 1003 999
 * ```
 */
export function decode<Input extends DeltaInput>(
  deltas: Input,
  options: DeltaOptions = {},
): Fresh<Input> {
  return transform<Input>(deltas, options, 1);
}
