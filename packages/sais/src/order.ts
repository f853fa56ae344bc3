/** Checks on a suffix array that the caller hands in. */
import { CodecError, typeName, wrongType } from '@dopql/internal';

/** A suffix array: as `suffixArray` returns it, or as read back from storage. */
export type SuffixOrder = Int32Array | Uint32Array | readonly number[];

/** Throws unless `suffixArray` is an array with an entry for each symbol of `text`. */
export function checkOrderLength(text: { length: number }, suffixArray: unknown): void {
  if (!isOrder(suffixArray)) {
    throw wrongType('the suffix array', 'an array of integers', suffixArray);
  }
  if (suffixArray.length === text.length) return;
  throw new CodecError(
    'INVALID_SUFFIX_ARRAY',
    `the suffix array has ${suffixArray.length} entries for a text of ${text.length} symbols`,
  );
}

function isOrder(value: unknown): value is SuffixOrder {
  if (value instanceof Int32Array || Array.isArray(value)) return true;
  return ArrayBuffer.isView(value) && /^(Int|Uint)/.test(typeName(value));
}

/** Entry `rank`, which must be a position in the text. */
export function positionAt(suffixArray: SuffixOrder, rank: number): number {
  const position = suffixArray[rank];
  if (Number.isInteger(position) && position >= 0 && position < suffixArray.length) return position;
  throw invalidEntry(rank, 'is not a position in the text');
}

/** The error for entry `rank`. */
export function invalidEntry(rank: number, fault: string): CodecError {
  return new CodecError('INVALID_SUFFIX_ARRAY', `entry ${rank} of the suffix array ${fault}`, {
    offset: rank,
  });
}
