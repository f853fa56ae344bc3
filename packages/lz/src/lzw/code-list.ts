/** Checks a list of LZW codes that a caller gives as numbers. */
import { wrongType } from '@dopql/internal';
import { invalidData } from '../fields.js';
import { CODE_TABLE_SIZE, type LzwCodeOptions } from './alphabet.js';

/** Throws unless every code is in the table by the time it is read. */
export function checkCodes(
  codes: ArrayLike<number>,
  { alphabet, firstCode }: Required<LzwCodeOptions>,
): void {
  const isList = Array.isArray(codes) || (ArrayBuffer.isView(codes) && 'length' in codes);
  if (!isList) throw wrongType('the codes', 'an array', codes);
  for (let offset = 0; offset < codes.length; offset++) {
    const code = codes[offset];
    // Each code adds one entry, which the very next code may use.
    const end = firstCode + Math.min(alphabet.length + offset, CODE_TABLE_SIZE);
    if (Number.isInteger(code) && code >= firstCode && code < end) continue;
    throw invalidData('the code', offset, `is not a whole number from ${firstCode} to ${end - 1}`);
  }
}
