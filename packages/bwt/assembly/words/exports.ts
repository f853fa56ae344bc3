/**
 * What `encodeWords` calls. See docs/how-it-works.md, "The fast writer".
 *
 * Layout, as src/words fills it from left to right:
 *
 *   | batch | dictionary | tails | script (emit.ts) | column | counts | paths, streams | checkpoints |
 */
import { TAIL_BYTES } from './tails';

export { clearTallies, deal, tally } from './choices';
export { keepCounts, placeCheckpoints, placeCounts } from './counts';
export { dictionaryBytes, sortDictionary } from './dictionary';
export { emit, shareEmitted } from './emit';
export { firstRowOf, messageBytes, messageStart, rankBytes, setRank, sortMessage } from './message';
export { writeScript } from './spans';
export { pathBytes, planStreams, rewindStreams } from './streams';
export { listTails } from './tails';

export function tailBytes(): i32 {
  return TAIL_BYTES;
}
