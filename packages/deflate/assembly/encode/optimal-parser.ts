/**
 * The parser of the top level. Given a price for each symbol, the cheapest parse is a shortest path,
 * found from the block's end backwards. Prices depend on the parse in turn, so it takes several
 * passes, each priced by the one before. The matches are found once, for all of them.
 */
import { u32At, setU32 } from '@dopql/huffman/assembly/u32-array';
import { firstMatchOf } from './binary-trees';
import { BYTE_LENGTH, NEXT, TOKENS_END, countTokens } from './block';
import { LENGTHS, chooseCode, useDynamicCode, useFixedCode } from './block-codes';
import { BLOCKS, CHOICES, COSTS, INPUT, MAX_MATCH, MIN_MATCH, SLICE, TOKENS } from './layout';
import { LOG_UNIT, log2 } from './logarithm';
import {
  DISTANCES,
  DISTANCE_SYMBOLS,
  HEAD_VALUES,
  LENGTH_SYMBOLS,
  LENGTH_TO_HEAD,
  SYMBOLS,
  distanceSymbolOf,
  extraBitsOf,
  headOf,
  lengthSymbol,
  literalToken,
} from './tokens';

/** Prices are in sixteenths of a bit. */
const BIT = 16;
/** What a symbol that the code lacks is thought to take. */
const UNUSED_BITS = 13;
/** With fewer bytes than this, a block may do best with the fixed code. */
const SMALL_BLOCK: usize = 2048;

/** Passes that are priced by entropy, and then by real codes. One more gains under 0.05%. */
const ENTROPY_PASSES = 2;
const CODE_PASSES = 2;

const PRICES = memory.data(4 * SYMBOLS, 4);
const BEST_PRICES = memory.data(4 * SYMBOLS, 4);
/** A length's price with its extra bits, above its head: the least sum then names its own length. */
const LENGTH_KEYS = memory.data(4 * (MAX_MATCH + 1), 4);
const HEAD_SHIFT = 9;

/** The fewest bits that a parse of the block in hand has taken. */
let bestBits = 0;

/**
 * Parses each of `BLOCKS` anew, the first from `start` on, and returns the address after the tokens.
 * If the blocks `areFinal`, the last passes use their real codes.
 */
export function parseOptimally(start: usize, areFinal: bool): usize {
  let tokens = TOKENS;
  for (let block = BLOCKS; block !== 0; block = load<u32>(block, NEXT)) {
    const end = start + load<u32>(block, BYTE_LENGTH);
    bestBits = i32.MAX_VALUE;
    for (let pass = 0; pass < ENTROPY_PASSES; pass++) {
      priceByEntropy(block, 0, LENGTH_SYMBOLS);
      priceByEntropy(block, DISTANCES, DISTANCES + DISTANCE_SYMBOLS);
      tryPrices(block, start, end, tokens);
    }
    if (areFinal) fitToCodes(block, start, end, tokens);
    start = end;
    tokens = load<u32>(block, TOKENS_END);
  }
  return tokens;
}

function fitToCodes(block: usize, start: usize, end: usize, tokens: usize): void {
  let isBest = false;
  for (let pass = 0; pass < CODE_PASSES; pass++) {
    useDynamicCode(block);
    priceByCode();
    isBest = tryPrices(block, start, end, tokens);
  }
  if (end - start < SMALL_BLOCK) {
    useFixedCode();
    priceByCode();
    isBest = tryPrices(block, start, end, tokens);
  }
  if (isBest) return;
  memory.copy(PRICES, BEST_PRICES, 4 * SYMBOLS);
  tryPrices(block, start, end, tokens);
}

function priceByEntropy(block: usize, first: i32, end: i32): void {
  let total = 1;
  for (let symbol = first; symbol < end; symbol++) total += u32At(block, symbol);
  for (let symbol = first; symbol < end; symbol++) {
    // An unused symbol counts as half a use, and no code is shorter than a bit.
    const price = log2(2 * total) - log2(max(2 * u32At(block, symbol), 1));
    setU32(PRICES, symbol, max(price / (LOG_UNIT / BIT), BIT) + BIT * extraBitsOf(symbol));
  }
}

function priceByCode(): void {
  for (let symbol = 0; symbol < SYMBOLS; symbol++) {
    const length = i32(load<u8>(symbol, LENGTHS));
    setU32(PRICES, symbol, BIT * ((length === 0 ? UNUSED_BITS : length) + extraBitsOf(symbol)));
  }
}

/** Parses `block` by `PRICES`, and returns whether no parse of it was smaller. */
function tryPrices(block: usize, start: usize, end: usize, tokens: usize): bool {
  for (let length = MIN_MATCH; length <= MAX_MATCH; length++) {
    // Inverted, so that of equal prices the longer wins.
    const head = (length + LENGTH_TO_HEAD) ^ (HEAD_VALUES - 1);
    setU32(LENGTH_KEYS, length, (u32At(PRICES, lengthSymbol(length)) << HEAD_SHIFT) | head);
  }
  store<u32>(end << 2, 0, COSTS - 4 * INPUT);
  for (let position = end; position > start; position -= SLICE) {
    chooseInSlice(max(position - SLICE, start), position, end);
  }
  countTokens(block, tokens, followChoices(start, end, tokens));

  const bits = chooseCode(block);
  if (bits > bestBits) return false;
  bestBits = bits;
  memory.copy(BEST_PRICES, PRICES, 4 * SYMBOLS);
  return true;
}

/** Costs are shifted as keys are, and wrap around: only differences between near positions matter. */
export function chooseInSlice(start: usize, position: usize, end: usize): void {
  let nextCost = load<i32>(position << 2, COSTS - 4 * INPUT);
  let matchesEnd = firstMatchOf(position);
  while (position-- > start) {
    const byte = load<u8>(position);
    const costs = COSTS - 4 * INPUT + (position << 2);
    const room = i32(end - position);
    const first = firstMatchOf(position);
    let choice = literalToken(byte);
    let best = i32(u32At(PRICES, byte) << HEAD_SHIFT) | (HEAD_VALUES - 1);
    let length = MIN_MATCH;
    for (let match = first; match < matchesEnd; match += 4) {
      const token = load<u32>(match);
      const longest = min(i32(headOf(token)) - LENGTH_TO_HEAD, room);
      if (length > longest) break;
      // Within a long repeat, any cut can as well be made at its end.
      if (longest === MAX_MATCH && isInRepeat(position)) length = MAX_MATCH;
      const base = (u32At(PRICES, DISTANCES + distanceSymbolOf(token)) << HEAD_SHIFT) - nextCost;
      let key = i32.MAX_VALUE;
      for (; length <= longest; length++) {
        key = min(key, i32(base + u32At(LENGTH_KEYS, length) + u32At(costs, length)));
      }
      choice = select<u32>(token - headOf(token) + headOf(~key), choice, key < best);
      best = min(best, key);
    }
    matchesEnd = first;
    nextCost += best & -HEAD_VALUES;
    store<i32>(costs, nextCost);
    store<u32>(position << 2, choice, CHOICES - 4 * INPUT);
  }
}

/** Whether the position after this one chose the longest length. */
// @inline
function isInRepeat(position: usize): bool {
  return headOf(load<u32>((position + 1) << 2, CHOICES - 4 * INPUT)) === HEAD_VALUES - 1;
}

function followChoices(position: usize, end: usize, token: usize): usize {
  for (; position < end; token += 4) {
    const choice = load<u32>(position << 2, CHOICES - 4 * INPUT);
    store<u32>(token, choice);
    position += headOf(choice) < 256 ? 1 : headOf(choice) - LENGTH_TO_HEAD;
  }
  return token;
}
