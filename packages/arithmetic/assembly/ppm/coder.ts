/**
 * PPM's 32-bit range coder. Every `code…` function serves both directions: it takes what the
 * encoder knows and returns what both sides know afterwards, so each model is written once.
 *
 * Invariant between calls: `range` is at least 2^24.
 */

const MIN_RANGE: u32 = 1 << 24;

export let decoding = false;
/** The next byte to write or read. */
export let cursor: usize = 0;
/** Set once the decoder meets a value that no encoder writes. */
export let damaged = false;

let range: u32 = 0;
/** Encoding: the interval's low end. Decoding: how far the coded value lies above it. */
let low: u32 = 0;

/** Where each slot starts, as u32: slot `i` spans `BOUNDS[i]` to `BOUNDS[i + 1]`. */
export const BOUNDS = memory.data(258 * 4, 16);

// @inline
export function bound(slot: i32): u32 {
  return load<u32>(slot << 2, BOUNDS);
}

// @inline
export function setBound(slot: i32, value: u32): void {
  store<u32>(slot << 2, value, BOUNDS);
}

export function startCoder(address: usize, decode: bool): void {
  decoding = decode;
  cursor = address;
  damaged = false;
  range = 0xffffffff;
  low = 0;
  if (decode) for (let i = 0; i < 4; i++) shiftByte();
}

/** The encoder writes all of `low`, so an intact block leaves the decoder at zero. */
export function finishCoder(): void {
  if (!decoding) for (let i = 0; i < 4; i++) shiftByte();
  else if (low !== 0) damaged = true;
}

export function markDamaged(): void {
  damaged = true;
}

// @inline
function shiftByte(): void {
  if (decoding) {
    low = (low << 8) | load<u8>(cursor);
  } else {
    store<u8>(cursor, low >> 24);
    low <<= 8;
  }
  cursor++;
}

/** The interval never leaves [0, 1), so the carry stops inside the block. */
function carry(): void {
  let at = cursor - 1;
  for (; load<u8>(at) === 0xff; at--) store<u8>(at, 0);
  store<u8>(at, load<u8>(at) + 1);
}

// @inline
function narrow(start: u32, size: u32): void {
  if (decoding) {
    low -= start;
  } else {
    low += start;
    if (low < start) carry();
  }
  for (; size < MIN_RANGE; size <<= 8) shiftByte();
  range = size;
}

/** Codes a yes or no. `chanceOfNo` is out of 65,536, and neither 0 nor all. */
// @inline
export function codeBit(yes: bool, chanceOfNo: u32): bool {
  const split = (range >> 16) * chanceOfNo;
  if (decoding) yes = low >= split;
  narrow(select<u32>(split, 0, yes), select<u32>(range - split, split, yes));
  return yes;
}

/**
 * Codes one of the first `count` slots, by its width. Bounds are scaled down by `shift` bits, which
 * must leave the total within 2^16 and every slot that is in use at least one wide.
 */
export function codeSlot(slot: i32, count: i32, shift: u32): i32 {
  const total = bound(count) >> shift;
  const step = range / total;
  if (decoding) {
    let point = low / step;
    if (point >= total) {
      damaged = true;
      point = 0;
    }
    slot = slotAt(((point + 1) << shift) - 1, count);
  }
  const start = bound(slot) >> shift;
  narrow(start * step, ((bound(slot + 1) >> shift) - start) * step);
  return slot;
}

/** The last slot that starts at or before `point`, by bisection without a branch on the data. */
// @inline
function slotAt(point: u32, count: i32): i32 {
  let slot = 0;
  while (count > 1) {
    const half = count >> 1;
    slot += half & -i32(bound(slot + half) <= point);
    count -= half;
  }
  return slot;
}
