/**
 * Induced sorting. With the LMS suffixes at the ends of their buckets and zero elsewhere, a pass up
 * the array puts each L suffix in place on meeting its successor, and a pass down each S suffix.
 *
 * One bucket of `sa`, with the direction in which each part fills:
 *
 *     before:  | zeros                   | LMS suffixes |
 *     after:   | L suffixes -> | <- S suffixes          |
 *
 * An entry is a position, with `MARK` if the suffix before it is of type S. So the pass up acts on
 * the positive entries and the pass down on the negative ones. No predictor can guess that sign, so
 * a block is done in three loops that have nothing to guess: filter, prepare and place. If a new
 * entry lands in the block itself, where the filter has missed it, the rest goes slot by slot.
 */
import { rewindToEnds, rewindToStarts, takeFirst, takeLast } from './buckets';
import { BLOCK, ENTRIES, filter, LARGE_BLOCK, SLOTS } from './filter';
import { address, clearMarks, gather, get, MARK } from './arrays';

/** For each of `ENTRIES`, the symbol before it. */
const SYMBOLS = memory.data(4096 + 16, 16);

/** Where bytes are left, positions are lost, so the slot of one of them is noted on the way. */
let watched = 0;
let watchedSlot: usize = 0;

/** A pass tells of its progress once in this many bytes of the array. */
const TICK_BYTES: usize = 1 << 22;
let onTick: () => void = ignoreTick;

function ignoreTick(): void {
  // Only a kernel that asks for ticks pays for an import.
}

/** Has `listener` called for each 2^20 slots of a pass. A whole sort passes 3 to 6 slots a symbol. */
export function listenToTicks(listener: () => void): void {
  onTick = listener;
}

/** Runs both passes, to leave every position, or with `bytes` the byte before it. */
export function induce<T>(
  text: usize,
  n: i32,
  k: i32,
  sa: usize,
  buckets: usize,
  bytes: bool,
): void {
  const end = address<i32>(sa, n);
  // A larger block overlaps more misses, but more often takes an entry of its own.
  const block = n < 1 << 20 ? BLOCK : LARGE_BLOCK;

  rewindToStarts(buckets, k);
  // The empty suffix, smaller than all others, has no slot but brings in the last symbol.
  const lastSlot = placeL<T>(text, buckets, n - 1, false);
  if (watched === n - 1) watchedSlot = lastSlot;
  for (let from = sa; from < end; from += block) {
    const to = min(end, from + block);
    if ((to - sa) % TICK_BYTES === 0) onTick();
    if (sizeof<T>() === 1 && bytes) blockUpToBytes(text, buckets, from, to);
    else blockUpToPositions<T>(text, buckets, from, to);
  }

  rewindToEnds(buckets, k);
  for (let to = end; to > sa; to -= min(block, to - sa)) {
    const from = to - min(block, to - sa);
    if ((end - from) % TICK_BYTES === 0) onTick();
    if (sizeof<T>() === 1 && bytes) blockDownToBytes(text, buckets, from, to);
    else blockDownToPositions<T>(text, buckets, from, to);
  }
}

/** Runs both passes to leave bytes, and returns the rank of the suffix at `position`. */
export function induceBytes(text: usize, n: i32, sa: usize, buckets: usize, position: i32): i32 {
  watched = position;
  induce<u8>(text, n, 256, sa, buckets, true);
  return ((watchedSlot - sa) >> 2) as i32;
}

// A call for each block lets the engine switch to optimised code in the middle of a first pass.

function blockUpToPositions<T>(text: usize, buckets: usize, from: usize, to: usize): void {
  blockUp<T>(text, buckets, from, to, false);
}

function blockDownToPositions<T>(text: usize, buckets: usize, from: usize, to: usize): void {
  blockDown<T>(text, buckets, from, to, false);
  clearMarks(from, to);
}

function blockUpToBytes(text: usize, buckets: usize, from: usize, to: usize): void {
  blockUp<u8>(text, buckets, from, to, true);
}

function blockDownToBytes(text: usize, buckets: usize, from: usize, to: usize): void {
  blockDown<u8>(text, buckets, from, to, true);
}

// @inline
function blockUp<T>(text: usize, buckets: usize, from: usize, to: usize, bytes: bool): void {
  if (ASC_FEATURE_SIMD) {
    if ((to - from) % BLOCK === 0) {
      const size = filter(from, to, true);
      if (prepare<T>(text, size, true, bytes)) from = placeUp(buckets, size, to, bytes);
    }
  }
  for (; from < to; from += 4) {
    const entry = load<i32>(from);
    if (entry <= 0) continue;
    placeL<T>(text, buckets, entry - 1, bytes);
    if (bytes) store<i32>(from, get<T>(text, entry - 1));
  }
}

// @inline
function blockDown<T>(text: usize, buckets: usize, from: usize, to: usize, bytes: bool): void {
  if (ASC_FEATURE_SIMD) {
    if ((to - from) % BLOCK === 0) {
      const size = filter(from, to, false);
      if (prepare<T>(text, size, false, bytes)) to = placeDown(buckets, size, from, bytes);
    }
  }
  while (to > from) {
    to -= 4;
    const entry = load<i32>(to);
    if (entry >= 0) continue;
    const position = (entry & ~MARK) - 1;
    placeS<T>(text, buckets, position, bytes);
    if (bytes) store<i32>(to, get<T>(text, position));
  }
}

// @inline
function placeL<T>(text: usize, buckets: usize, position: i32, bytes: bool): usize {
  const symbol = get<T>(text, position);
  const entry = position | ((get<T>(text, position - 1) - symbol) & MARK);
  const target = takeFirst(buckets, symbol);
  if (bytes && position === watched) watchedSlot = target;
  store<i32>(target, bytes || position > 0 ? entry : 0);
  return target;
}

// @inline
function placeS<T>(text: usize, buckets: usize, position: i32, bytes: bool): void {
  const symbol = get<T>(text, position);
  const before = get<T>(text, position - 1);
  const target = takeLast(buckets, symbol);
  const isLms = (symbol - before) >> 31;
  if (bytes) {
    if (position === watched) watchedSlot = target;
    // No pass comes back to an LMS suffix, so it gets its byte at once.
    store<i32>(target, (before & isLms) | ((position | MARK) & ~isLms));
  } else {
    store<i32>(target, position > 0 ? position | (MARK & ~isLms) : 0);
  }
}

/**
 * The first half of `placeL` or `placeS`, for four of `ENTRIES` at a time: replaces each with the
 * entry that it induces, and fills `SYMBOLS`. Its cache misses overlap, since nothing waits for
 * them. False if the block induces the one position that needs more care.
 */
// @inline
function prepare<T>(text: usize, size: usize, up: bool, bytes: bool): bool {
  const one = i32x4.splat(1);
  const marks = i32x4.splat(MARK);
  const symbolMask = i32x4.splat(sizeof<T>() === 1 ? 0xff : 0xffff);
  const base = i32x4.splat((text - sizeof<T>()) as i32);
  const special = i32x4.splat(bytes ? watched : 0);
  let hasSpecial = i32x4.splat(0);
  // Lanes past the end get an entry that is safe to read.
  v128.store(size, i32x4.splat(up ? 2 : 2 | MARK), ENTRIES);
  for (let i: usize = 0; i < size; i += 16) {
    const successors = v128.load(i, ENTRIES);
    const positions = i32x4.sub(up ? successors : v128.xor(successors, marks), one);
    const offsets = sizeof<T>() === 1 ? positions : i32x4.shl(positions, alignof<T>() as i32);
    const pairs = i32x4.add(base, offsets);
    let befores = gather(pairs);
    let symbols: v128;
    if (sizeof<T>() === 4) {
      symbols = gather(i32x4.add(pairs, i32x4.splat(4)));
    } else {
      symbols = v128.and(i32x4.shr_u(befores, 8 * (sizeof<T>() as i32)), symbolMask);
      befores = v128.and(befores, symbolMask);
    }
    let entries: v128;
    if (up) entries = v128.or(positions, v128.and(i32x4.sub(befores, symbols), marks));
    else if (bytes)
      entries = v128.bitselect(befores, v128.or(positions, marks), i32x4.gt_s(befores, symbols));
    else entries = v128.or(positions, v128.andnot(marks, i32x4.sub(symbols, befores)));
    hasSpecial = v128.or(hasSpecial, i32x4.eq(positions, special));
    v128.store(i, entries, ENTRIES);
    v128.store(i, symbols, SYMBOLS);
  }
  return !v128.any_true(hasSpecial);
}

/** Places what `prepare` left. Returns the first slot that is still to be done, or `end`. */
// @inline
function placeUp(buckets: usize, size: usize, end: usize, bytes: bool): usize {
  for (let i: usize = 0; i < size; i += 4) {
    const symbol = load<i32>(i, SYMBOLS);
    const target = takeFirst(buckets, symbol);
    store<i32>(target, load<i32>(i, ENTRIES));
    if (bytes) store<i32>(load<u32>(i, SLOTS), symbol);
    if (target < end) return load<u32>(i, SLOTS) + 4;
  }
  return end;
}

/** Places what `prepare` left. Returns the last slot that is done, or `start`. */
// @inline
function placeDown(buckets: usize, size: usize, start: usize, bytes: bool): usize {
  for (let i = size; i > 0;) {
    i -= 4;
    const symbol = load<i32>(i, SYMBOLS);
    const target = takeLast(buckets, symbol);
    store<i32>(target, load<i32>(i, ENTRIES));
    if (bytes) store<i32>(load<u32>(i, SLOTS), symbol);
    if (target >= start) return load<u32>(i, SLOTS);
  }
  return start;
}
