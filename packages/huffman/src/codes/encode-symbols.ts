/** Writes bytes in a given canonical code, highest bit first, with no header. */
import { bytesToEncode, countBytes, type BytesOrString } from '@dopql/internal';
import { canonicalCodebook } from '../prefix/codebook.js';
import { noCodeword, pack, type EncodedSymbols } from '../prefix/pack.js';
import { completeByteCode } from './canonical.js';
import { usedSymbols } from './counts.js';

/**
 * Packs bytes in the canonical code of `lengths`, which must be a complete code or a single length
 * of 1. The last byte is padded with zeros. `createCode` supports other codes and wider symbols.
 */
export function encodeSymbols(input: BytesOrString, lengths: ArrayLike<number>): EncodedSymbols {
  const symbols = bytesToEncode(input, 'the symbols');
  const book = canonicalCodebook(completeByteCode(lengths), lengths.length);
  try {
    return pack(book, symbols);
  } catch (error) {
    // Of several symbols without a code, this function names the lowest, and not the first.
    for (const symbol of usedSymbols(countBytes(symbols))) {
      if (!lengths[symbol]) throw noCodeword(symbol, symbols.indexOf(symbol));
    }
    throw error;
  }
}
