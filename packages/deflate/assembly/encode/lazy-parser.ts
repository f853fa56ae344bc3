/**
 * The parser of levels 1 to 9. It takes the longest match at a position, and then looks for a rival:
 * a match that starts there or up to two bytes later, and is worth more. A rival that wins is
 * challenged in turn. A short, far match loses to literals where those are cheap.
 */
import { extendMatch } from './compare';
import {
  linkPositions,
  nearestOfFour,
  nearestOfThree,
  searchChain,
  searchRivals,
} from './hash-chains';
import { INPUT, MAX_MATCH, MIN_MATCH, SLICE, TOKENS } from './layout';
import { CHAIN_BYTES, DEPTH, RIVAL_DEPTH, SHORT_TABLES, settingOf, shortLevelOf } from './levels';
import { LOG_UNIT, log2 } from './logarithm';
import { distanceOf, lengthOf, packMatch, packRival, skippedBy, worthOf } from './match';
import { extendIndex } from './running-index';
import { literalToken, matchToken } from './tokens';

/** An input below this is quickly done, and gains much from matches of three bytes. */
const SMALL_INPUT: usize = 1 << 14;
/** Data with no match for this long is likely compressed, so ever more positions go unsearched. */
const DRY_SPELL: usize = 128;
const MAX_SKIP: usize = 15;
const SAMPLES = 512;
/** In quarters of a bit: a match without its distance's extra bits. */
const MATCH_COST = 32;

/** A segment below this mostly gets the fixed code, in which a literal takes 8 bits. */
const FIXED_CODE_BYTES: usize = 512;
const FIXED_LITERAL_COST = 32;

const SEEN = memory.data(256);

let tokensEnd: usize = 0;

/** Parses the input from `start` to `end` into `TOKENS`, and returns the address after them. */
export function parseLazily(start: usize, end: usize, level: i32): usize {
  const shortTables = end - INPUT < SMALL_INPUT ? 2 : settingOf(level, SHORT_TABLES);
  linkPositions(end, settingOf(level, CHAIN_BYTES), shortTables);
  return parse(start, end, level, shortTables, 0);
}

/** The same for a short flushed segment, whose history is mostly linked already. */
export function parseShort(start: usize, end: usize, level: i32): usize {
  extendIndex(start, end);
  const literalCost = end - start < FIXED_CODE_BYTES ? FIXED_LITERAL_COST : 0;
  return parse(start, end, shortLevelOf(level), 2, literalCost);
}

/** A `knownCost` of 0 means that the cost of a literal is guessed for each slice. */
function parse(start: usize, end: usize, level: i32, shortTables: i32, knownCost: i32): usize {
  tokensEnd = TOKENS;
  for (let position = start; position < end;) {
    const stop = min(position + SLICE, end);
    const literalCost = knownCost > 0 ? knownCost : guessLiteralCost(position, stop);
    position = parseSlice(position, stop, end, level, shortTables, literalCost);
  }
  return tokensEnd;
}

/** In quarters of a bit, from how many different bytes a sample has. */
function guessLiteralCost(start: usize, end: usize): i32 {
  memory.fill(SEEN, 0, 256);
  const stride = ((end - start) / SAMPLES) | 1;
  let different = 0;
  for (let position = start; position < end; position += stride) {
    const byte = load<u8>(position);
    different += 1 - load<u8>(byte, SEEN);
    store<u8>(byte, 1, SEEN);
  }
  return (4 * log2(max(different, 4))) / LOG_UNIT;
}

// @inline
function findMatch(position: usize, depth: i32, shortTables: i32): i32 {
  let match = searchChain(position, depth);
  if (shortTables > 0) match = max(match, nearestOfFour(position));
  if (shortTables > 1) match = max(match, nearestOfThree(position));
  return match;
}

/** Whether a match takes fewer bits than its literals. */
// @inline
function pays(match: i32, literalCost: i32): bool {
  const cost: i32 = 4 * (31 - clz(distanceOf(match))) + MATCH_COST;
  return lengthOf(match) * literalCost >= max(cost, MIN_MATCH * literalCost);
}

// @inline
function findRival(position: usize, length: i32, chainBytes: i32, depth: i32): i32 {
  const rival = searchRivals(position, position + max(2, length + 1 - chainBytes), depth);
  if (length >= chainBytes) return rival;
  const next = nearestOfFour(position + 1);
  return max(rival, packRival(1 + lengthOf(next), 1, distanceOf(next)));
}

/** Parses up to `stop`, or as far past it as the last match goes. Returns that position. */
function parseSlice(
  position: usize,
  stop: usize,
  end: usize,
  level: i32,
  shortTables: i32,
  literalCost: i32,
): usize {
  const depth = settingOf(level, DEPTH);
  const rivalDepth = settingOf(level, RIVAL_DEPTH);
  const chainBytes = settingOf(level, CHAIN_BYTES);
  let token = tokensEnd;
  let lastMatch = position;
  while (position < stop) {
    let match = findMatch(position, depth, shortTables);
    if (!pays(match, literalCost)) {
      token = addLiteral(token, position++);
      if (position >= lastMatch + DRY_SPELL) {
        const next = min(position + min((position - lastMatch) / DRY_SPELL, MAX_SKIP), end);
        while (position < next) token = addLiteral(token, position++);
      }
      continue;
    }
    lastMatch = position + lengthOf(match);
    while (rivalDepth > 0 && lengthOf(match) < min(MAX_MATCH, i32(end - position))) {
      const rival = findRival(position, lengthOf(match), chainBytes, rivalDepth);
      if (worthOf(rival) <= worthOf(packRival(lengthOf(match), 0, distanceOf(match)))) break;
      const start = position + skippedBy(rival);
      const distance = distanceOf(rival);
      match = packMatch(extendMatch(start - distance, start, 0), distance);
      // Both literals are written, and the tokens that follow overwrite what is not wanted.
      addLiteral(addLiteral(token, position), position + 1);
      token += 4 * skippedBy(rival);
      position = start;
      if (lengthOf(match) < MIN_MATCH) break;
    }
    const length = min(lengthOf(match), i32(end - position));
    if (length < MIN_MATCH) {
      token = addLiteral(token, position++);
    } else {
      store<u32>(token, matchToken(length, distanceOf(match)));
      token += 4;
      position += length;
    }
  }
  tokensEnd = token;
  return position;
}

// @inline
function addLiteral(token: usize, position: usize): usize {
  store<u32>(token, literalToken(load<u8>(position)));
  return token + 4;
}
