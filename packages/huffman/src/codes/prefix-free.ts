/** The check on a code that is given as its codewords. */
import { CodecError } from '@dopql/internal';

/** The error for a bad `codewords` table. */
export function badCodewords(message: string): CodecError {
  return new CodecError('INVALID_ARGUMENT', message, { option: 'codewords' });
}

/** Sorts symbols in the dictionary order of their codewords. Throws if one is a prefix of another. */
export function sortPrefixFree<Key>(code: Map<Key, string>): [Key, string][] {
  const sorted = [...code].sort(([, a], [, b]) => Number(a > b) - Number(a < b));
  // In sorted order, a codeword that begins any other begins the next.
  for (let at = 1; at < sorted.length; at++) {
    if (!sorted[at][1].startsWith(sorted[at - 1][1])) continue;
    const [short, long] = sorted
      .slice(at - 1, at + 1)
      .map(([symbol, bits]) => `${JSON.stringify(symbol)} = ${bits}`);
    throw badCodewords(`the code is not prefix-free: ${short} is a prefix of ${long}`);
  }
  return sorted;
}
