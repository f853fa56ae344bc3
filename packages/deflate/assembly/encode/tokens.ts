/**
 * What parsers write: a u32 for each literal or match. A literal has a distance symbol too, one that
 * takes no bits, so that counting and writing treat both alike and have no branch to mispredict.
 *
 *     | 13 bits: the distance's extra bits | 5: its symbol | 9: the head, a byte or 253 + a length |
 */
import { MAX_MATCH, MIN_MATCH } from './layout';

export const END_OF_BLOCK = 256;
export const LENGTH_SYMBOLS = 286;
export const DISTANCE_SYMBOLS = 30;
/** Counts and code lengths have both alphabets in one array, with the distances from here on. */
export const DISTANCES = 288;
export const SYMBOLS = DISTANCES + 32;

export const HEAD_VALUES = 512;
export const LENGTH_TO_HEAD = 256 - MIN_MATCH;
export const NO_DISTANCE = DISTANCE_SYMBOLS;

// @inline
export function literalToken(byte: u32): u32 {
  return byte | (NO_DISTANCE << 9);
}

// @inline
export function matchToken(length: u32, distance: u32): u32 {
  const offset = distance - 1;
  const extraBits = 30 - clz(offset | 2);
  const symbol = 2 * extraBits + (offset >> extraBits);
  return (length + LENGTH_TO_HEAD) | (symbol << 9) | ((offset & ((1 << extraBits) - 1)) << 14);
}

// @inline
export function headOf(token: u32): u32 {
  return token & (HEAD_VALUES - 1);
}

// @inline
export function distanceSymbolOf(token: u32): u32 {
  return (token >> 9) & 31;
}

// @inline
export function distanceExtraOf(token: u32): u32 {
  return token >> 14;
}

// @inline
export function lengthSymbol(length: i32): i32 {
  const offset = length - MIN_MATCH;
  const extraBits = 29 - clz(offset | 4);
  return length === MAX_MATCH ? 285 : 257 + 4 * extraBits + (offset >> extraBits);
}

/** How many bits follow the code of a symbol of either alphabet. */
// @inline
export function extraBitsOf(symbol: i32): i32 {
  if (symbol >= DISTANCES) return max(0, ((symbol - DISTANCES) >> 1) - 1);
  return symbol < 265 || symbol >= 285 ? 0 : (symbol - 261) >> 2;
}
