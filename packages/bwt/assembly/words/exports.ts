/**
 * What `encodeWords` calls. See docs/how-it-works.md, "The fast writer".
 *
 * Layout, as src/words fills it from left to right once the dictionary and the message are sorted:
 *
 *   | the message's column (message.ts) | streams | paths (choices.ts) | script (emit.ts) | batch |
 */
import { sortSuffixes, workBytes } from '@dopql/sais/assembly/sort';

export {
  clearTallies,
  cursorsAt,
  deal,
  describeSymbol,
  pieceCountsAt,
  rowCountsAt,
  rowsBeforeSentinel,
  tally,
} from './choices';
export { emit, setLetter, shareEmitted, startScript } from './emit';
export { messageBytes, messageStart, rankBytes, setRank, sortMessage } from './message';

/** The bytes of work space that `sortDictionary` needs. */
export function dictionaryBytes(n: i32): usize {
  return workBytes(n, 256);
}

/** Writes the suffix array of `n` bytes to `work`. */
export function sortDictionary(text: usize, n: i32, work: usize): void {
  sortSuffixes<u8>(text, n, 256, work);
}
