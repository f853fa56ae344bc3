/**
 * The parser of levels 1 to 9. It takes the best match at a position, unless the next position or
 * the one after has a better one. A match's worth is a rough count of the bits that it saves, so
 * a short, far match loses to literals where those are cheap, and a longer one to a much nearer one.
 */
import {
  distanceOf,
  lengthOf,
  linkPositions,
  nearestOfFour,
  nearestOfThree,
  searchChain,
} from './hash-chains';
import { INPUT, MIN_MATCH, SLICE, TOKENS } from './layout';
import { CHAIN_BYTES, DEPTH, LAZIER_BELOW, LAZY_BELOW, SHORT_TABLES, settingOf } from './levels';
import { LOG_UNIT, log2 } from './logarithm';
import { literalToken, matchToken } from './tokens';

/** An input below this is quickly done, and gains much from matches of three bytes. */
const SMALL_INPUT: usize = 1 << 14;
/** One below this will likely get the fixed code, whose literals take 8 bits. */
const TINY_INPUT: usize = 256;
const SAMPLES = 512;

const T = memory.data<i32>([7777771, 36, 4, 2, 6, 1, 2, 0, 0]);
const SEEN = memory.data(256);

let tokensEnd: usize = 0;

/** Parses the input from `start` to `end` into `TOKENS`, and returns the address after them. */
export function parseLazily(start: usize, end: usize, level: i32): usize {
  const shortTables = end - INPUT < SMALL_INPUT ? 2 : settingOf(level, SHORT_TABLES);
  linkPositions(end, settingOf(level, CHAIN_BYTES), shortTables);
  tokensEnd = TOKENS;
  for (let position = start; position < end;) {
    const stop = min(position + SLICE, end);
    const literalCost = end - start < TINY_INPUT ? 32 : guessLiteralCost(position, stop);
    position = parseSlice(position, stop, end, level, shortTables, literalCost);
  }
  return tokensEnd;
}

/** In quarters of a bit, from how many different bytes a sample has. */
function guessLiteralCost(start: usize, end: usize): i32 {
  memory.fill(SEEN, 0, 256);
  const step = ((end - start) / SAMPLES) | 1;
  let different = 0;
  for (let position = start; position < end; position += step) {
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
  const cost = 4 * (31 - clz(distanceOf(match))) + load<i32>(T, 4);
  return lengthOf(match) * literalCost >= max(cost, MIN_MATCH * literalCost);
}

/** In bits, and good only for comparing: a byte more is worth a distance 16 times as far. */
// @inline
function worthOf(match: i32): i32 {
  return load<i32>(T, 8) * lengthOf(match) + clz(distanceOf(match));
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
  const lazyBelow = settingOf(level, LAZY_BELOW);
  const lazierBelow = settingOf(level, LAZIER_BELOW);
  let token = tokensEnd;
  while (position < stop) {
    let match = findMatch(position, depth, shortTables);
    if (!pays(match, literalCost)) {
      token = addLiteral(token, position++);
      continue;
    }
    while (lengthOf(match) < lazyBelow && position + lengthOf(match) < end) {
      let next = findMatch(position + 1, (depth + 1) >> load<i32>(T, 20), shortTables);
      if (worthOf(next) <= worthOf(match) + load<i32>(T, 12) || lengthOf(next) < lengthOf(match)) {
        if (lengthOf(match) >= lazierBelow) break;
        next = searchChain(position + 2, (depth + 3) >> load<i32>(T, 24));
        if (worthOf(next) <= worthOf(match) + load<i32>(T, 16)) break;
        token = addLiteral(token, position++);
      }
      token = addLiteral(token, position++);
      match = next;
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
