/**
 * Weighs the symbols of a context, into the coder's bounds.
 *
 * A blended weight joins a symbol's counts in the context and in two suffixes, as interpolated
 * Kneser-Ney smoothing does, so a young context inherits what the shorter ones know. The part that
 * the suffixes give is the symbol's share.
 */
import { BOUNDS, setBound } from './coder';
import { maskOf, MASKS } from './exclusion';
import {
  countOf,
  distinctOf,
  entriesOf,
  ENTRY_SIZE,
  indexInSuffix,
  severalEntriesOf,
  suffixOf,
  symbolOf,
  totalOf,
} from './nodes';
import { FAR_LEAN_EACH, LEAN_BASE, LEAN_EACH, NEAR_LEAN_BASE, NEAR_LEAN_EACH } from './tuning';

/** In place of an index: the context does not have the symbol. */
export const ESCAPE = -1;
/** Certainty, for a share and for a blended weight. */
const WHOLE: u32 = 1 << 29;
/** Still one wide when blended weights are scaled to 16 bits. */
const MIN_WEIGHT: u32 = 1 << 14;

/** After `blendSlots`: the shares of the candidates, and of the symbols that the context lacks. */
export let candidateShare: u32 = 0;
export let escapeShare: u32 = 0;
/** After `blendSlots`: the blended weight of the symbols that the context lacks. */
export let escapeWeight: u32 = 0;

/** What each count in the context, the near suffix and the far one is worth. */
let perCount: u32 = 0;
let perNear: u32 = 0;
let perFar: u32 = 0;

/** How much `node` leans on its suffixes, as a count. */
// @inline
function leanOf(node: usize): u32 {
  return LEAN_BASE + LEAN_EACH * distinctOf(node);
}

// @inline
function nearScale(near: usize): u32 {
  return WHOLE / (totalOf(near) + NEAR_LEAN_BASE + NEAR_LEAN_EACH * distinctOf(near));
}

/** The far suffix divides what the near one leaves. */
// @inline
function farScale(near: usize, scale: u32, far: usize): u32 {
  return (WHOLE - scale * totalOf(near)) / (totalOf(far) + FAR_LEAN_EACH * distinctOf(far));
}

/** Gives each entry its count as its slot, or nothing if excluded. Returns the index of `symbol`. */
export function countSlots(node: usize, symbol: i32): i32 {
  const distinct = distinctOf(node);
  let entry = entriesOf(node);
  if (ASC_FEATURE_SIMD) {
    if (distinct > 4) return countSlotsByEights(entry, distinct, symbol);
  }
  let found = ESCAPE;
  let total: u32 = 0;
  for (let index = 0; index < distinct; index++, entry += ENTRY_SIZE) {
    total += countOf(entry) & maskOf(symbolOf(entry));
    setBound(index + 1, total);
    found = select(index, found, symbolOf(entry) === symbol);
  }
  return found;
}

/** The masks of the eight entries at `entry`, in 16-bit lanes. */
// @inline
function gatherMasks(entry: usize): v128 {
  let masks = v128.load8_splat(load<u8>(entry), MASKS);
  masks = v128.load8_lane(load<u8>(entry, 1 * ENTRY_SIZE), masks, 1, MASKS);
  masks = v128.load8_lane(load<u8>(entry, 2 * ENTRY_SIZE), masks, 2, MASKS);
  masks = v128.load8_lane(load<u8>(entry, 3 * ENTRY_SIZE), masks, 3, MASKS);
  masks = v128.load8_lane(load<u8>(entry, 4 * ENTRY_SIZE), masks, 4, MASKS);
  masks = v128.load8_lane(load<u8>(entry, 5 * ENTRY_SIZE), masks, 5, MASKS);
  masks = v128.load8_lane(load<u8>(entry, 6 * ENTRY_SIZE), masks, 6, MASKS);
  masks = v128.load8_lane(load<u8>(entry, 7 * ENTRY_SIZE), masks, 7, MASKS);
  return i16x8.extend_low_i8x16_s(masks);
}

/**
 * An array of over four entries has room for a multiple of eight. What the spare ones hold reaches
 * only bounds that are never read. Running totals fit in 16 bits.
 */
// @inline
function countSlotsByEights(entry: usize, distinct: i32, symbol: i32): i32 {
  const wanted = i16x8.splat(i16(symbol));
  const lowByte = i32x4.splat(0xff);
  const zero = i32x4.splat(0);
  let before = zero;
  let found = distinct;
  for (let index = 0; index < distinct; index += 8, entry += 8 * ENTRY_SIZE) {
    const first = i32x4.shuffle(v128.load(entry), v128.load(entry, 16), 0, 2, 4, 6);
    const second = i32x4.shuffle(v128.load(entry, 32), v128.load(entry, 48), 0, 2, 4, 6);
    const counts = i16x8.narrow_i32x4_u(i32x4.shr_u(first, 16), i32x4.shr_u(second, 16));
    const symbols = i16x8.narrow_i32x4_u(v128.and(first, lowByte), v128.and(second, lowByte));

    let sums = v128.and(counts, gatherMasks(entry));
    sums = i16x8.add(sums, i64x2.shl(sums, 16));
    sums = i16x8.add(sums, i64x2.shl(sums, 32));
    const low = i32x4.add(i32x4.extend_low_i16x8_u(sums), before);
    const high = i32x4.add(i32x4.extend_high_i16x8_u(sums), i32x4.shuffle(low, low, 3, 3, 3, 3));
    before = i32x4.shuffle(high, high, 3, 3, 3, 3);
    v128.store(index << 2, low, BOUNDS + 4);
    v128.store(index << 2, high, BOUNDS + 20);

    const matches = i16x8.bitmask(i16x8.eq(symbols, wanted));
    found = min(found, select(index + ctz(matches), distinct, matches !== 0));
  }
  return select(found, ESCAPE, found < distinct);
}

/** As `countSlots`, with blended weights. */
// @inline
export function blendSlots(node: usize, symbol: i32): i32 {
  const near = suffixOf(node);
  const far = suffixOf(near);
  // As locals, V8 would move these divisions into the loop.
  perCount = WHOLE / (totalOf(node) + leanOf(node));
  perNear = nearScale(near);
  perFar = farScale(near, perNear, far);
  const perShare = (perCount * leanOf(node)) >> 15;

  const distinct = distinctOf(node);
  const nearEntries = severalEntriesOf(near);
  const farEntries = severalEntriesOf(far);
  let entry = severalEntriesOf(node);
  let found = ESCAPE;
  let total: u32 = 0;
  let allShares: u32 = 0;
  let shares: u32 = 0;
  for (let index = 0; index < distinct; index++, entry += ENTRY_SIZE) {
    const nearEntry = nearEntries + indexInSuffix(entry) * ENTRY_SIZE;
    const farEntry = farEntries + indexInSuffix(nearEntry) * ENTRY_SIZE;
    const share = countOf(nearEntry) * perNear + countOf(farEntry) * perFar;
    const mask = maskOf(symbolOf(entry));
    allShares += share;
    shares += share & mask;
    total += (countOf(entry) * perCount + (share >> 14) * perShare + MIN_WEIGHT) & mask;
    setBound(index + 1, total);
    found = select(index, found, symbolOf(entry) === symbol);
  }
  candidateShare = shares;
  escapeShare = WHOLE - allShares;
  escapeWeight = (escapeShare >> 14) * perShare + MIN_WEIGHT;
  return found;
}
