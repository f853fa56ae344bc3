/**
 * The match finder of the top level, which needs the nearest match of every length at every position.
 *
 * The positions that share a hash of three bytes form a search tree, sorted by their text and with
 * the newest on top. One walk down both finds the matches and makes the new position the root. A
 * walk visits a few nodes where a chain has thousands, and never compares again the bytes that its
 * two bounds have in common with the position.
 */
import { clearHeads, extendMatch, hashFactor, replaceHead } from './compare';
import {
  FIRST_MATCHES,
  INPUT,
  MATCHES,
  MAX_MATCH,
  MAX_MATCHES,
  MIN_MATCH,
  SLICE,
  TREE,
  WINDOW,
} from './layout';
import { window } from './match';
import { distanceSymbolOf, matchToken } from './tokens';

const MAX_VISITS = 200;
/** A node has the root of what sorts before it, and then of what sorts after. */
const AFTER = 4;

let matchesEnd: usize = 0;

/** The address of a position's matches, as tokens of rising length. They end where the next one's start. */
// @inline
export function firstMatchOf(position: usize): usize {
  return load<u32>(position << 2, FIRST_MATCHES - 4 * INPUT);
}

/** Lists the matches of each position from `start` to `end`. They may run past `end`. */
export function findAllMatches(start: usize, end: usize): void {
  const mask = clearHeads(i32(end - INPUT));
  matchesEnd = MATCHES;
  for (let position = INPUT; position < end; position += SLICE) {
    findInSlice(position, min(position + SLICE, end), start, end, mask);
  }
  store<u32>(end << 2, matchesEnd, FIRST_MATCHES - 4 * INPUT);
}

/** Inserts the positions up to `stop`, and keeps the matches of those from `start` on. */
export function findInSlice(
  position: usize,
  stop: usize,
  start: usize,
  end: usize,
  mask: u32,
): void {
  const factor = hashFactor(MIN_MATCH);
  for (; position < stop; position++) {
    const first = matchesEnd;
    store<u32>(position << 2, first, FIRST_MATCHES - 4 * INPUT);
    const after = insert(position, replaceHead(position, factor, mask), first);
    if (position < start) continue;
    if (after + 4 * (end - position) <= MATCHES + 4 * MAX_MATCHES) matchesEnd = after;
    else if (after > first) {
      // What room is left holds one match for each position: its longest.
      store<u32>(first, load<u32>(after - 4));
      matchesEnd += 4;
    }
  }
}

// @inline
function nodeOf(position: usize): usize {
  return TREE + ((position & (2 * WINDOW - 1)) << 3);
}

/** Puts `position` above `root`, and writes its matches to `match`. Returns the address after them. */
function insert(position: usize, root: usize, match: usize): usize {
  // Where the next node that sorts before the position is to hang, and the next that sorts after.
  let before = nodeOf(position);
  let after = before + AFTER;
  let sharedBefore = 0;
  let sharedAfter = 0;
  let longest = MIN_MATCH - 1;
  let lastSymbol: u32 = 32;
  for (let visits = MAX_VISITS; visits > 0 && position - root <= usize(window); visits--) {
    const node = nodeOf(root);
    const length = extendMatch(root, position, min(sharedBefore, sharedAfter));
    if (length > longest) {
      longest = length;
      const token = matchToken(length, u32(position - root));
      // A longer match at the same price replaces the shorter.
      if (distanceSymbolOf(token) === lastSymbol) match -= 4;
      lastSymbol = distanceSymbolOf(token);
      store<u32>(match, token);
      match += 4;
      if (length === MAX_MATCH) {
        store<u32>(before, load<u32>(node));
        store<u32>(after, load<u32>(node, AFTER));
        return match;
      }
    }
    if (load<u8>(root + length) < load<u8>(position + length)) {
      store<u32>(before, root);
      before = node + AFTER;
      sharedBefore = length;
      root = load<u32>(before);
    } else {
      store<u32>(after, root);
      after = node;
      sharedAfter = length;
      root = load<u32>(after);
    }
  }
  store<u32>(before, 0);
  store<u32>(after, 0);
  return match;
}
