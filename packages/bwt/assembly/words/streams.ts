/**
 * Lays out the stream of each tail that needs one, and the paths that lead to them. choices.ts
 * describes both. See docs/how-it-works.md, "The fast writer".
 *
 * Layout: | for each word, room for a path entry at each place, and for the spare entries | streams |
 */
import { get, set } from '@dopql/sais/assembly/arrays';
import {
  CURSORS,
  CURSORS_BYTES,
  describeSymbol,
  extendPath,
  LEAST_PATH,
  padPath,
  PIECE_COUNTS,
  setWholeCursor,
} from './choices';
import { allCounts } from './counts';
import { order, ownerOf, placeCount, startOf, symbolAt, turnCount } from './dictionary';
import { firstRowOf, rowAddress } from './message';
import {
  endingOf,
  FIRST,
  firstTail,
  letterBefore,
  SOURCE,
  TAIL_BYTES,
  tailsEnd,
  VARIES,
} from './tails';

/** The cursors as they are before `deal`. */
const STARTS = memory.data(4 * (3 + 2 * 257), 16);

export function pathBytes(): usize {
  return (placeCount + LEAST_PATH * turnCount) << 2;
}

/** Writes the paths from `paths` on, and returns where the streams after them will end. */
export function planStreams(paths: usize): f64 {
  for (let turn = 0; turn < turnCount; turn++) {
    const symbol = symbolAt(turn);
    const path = paths + ((startOf(symbol) + LEAST_PATH * turn) << 2);
    describeSymbol(symbol, path, rowAddress(firstRowOf(turn)), endingOf(symbol));
  }
  let end = (paths + pathBytes()) as f64;
  for (let tail = firstTail, stream = LEAST_PATH; tail < tailsEnd; tail += TAIL_BYTES) {
    if (load<i32>(tail, SOURCE) !== VARIES) continue;
    const cursor = CURSORS + (stream << 2);
    store<u32>(tail, cursor, SOURCE);
    set<i32>(STARTS, stream++, min<f64>(end, i32.MAX_VALUE) as i32);
    for (let rank = load<i32>(tail, FIRST); rank < load<i32>(tail + TAIL_BYTES, FIRST); rank++) {
      const place = get<i32>(order, rank);
      const symbol = ownerOf(place);
      const code = letterBefore(place);
      if (code === VARIES) setWholeCursor(symbol, cursor);
      else extendPath(symbol, cursor, code);
      end += get<i32>(code === VARIES ? allCounts() : PIECE_COUNTS, symbol);
    }
  }
  for (let turn = 0; turn < turnCount; turn++) padPath(symbolAt(turn));
  rewindStreams();
  return end;
}

export function rewindStreams(): void {
  memory.copy(CURSORS, STARTS, CURSORS_BYTES);
}
