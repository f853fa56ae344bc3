/** Matches as single numbers, of which the better is the greater, so that `max` chooses without a branch. */

/** A distance that is out of reach. */
export const FAR: u32 = 0xffff;

/** How far back the matches of this call may reach. */
export let window: u32 = 0;

export function setWindow(size: u32): void {
  window = size;
}

/** In bits, roughly: what a match gains by ending a byte later, and what a literal before it costs. */
const BYTE_WORTH = 4;
const LITERAL_COST = 7;

/** The longest, and then the nearest, is the greatest. */
// @inline
export function packMatch(length: i32, distance: u32): i32 {
  return (length << 16) | (distance ^ FAR);
}

// @inline
export function lengthOf(match: i32): i32 {
  return match >> 16;
}

/** Of a match, or of a rival. */
// @inline
export function distanceOf(match: i32): u32 {
  return ~match & FAR;
}

/** A rival covers `span` bytes: up to two that are `skipped` as literals, and then a match. */
// @inline
export function packRival(span: i32, skipped: i32, distance: u32): i32 {
  const worth = BYTE_WORTH * span - LITERAL_COST * skipped + clz(distance);
  return (worth << 18) | (skipped << 16) | (distance ^ FAR);
}

// @inline
export function worthOf(rival: i32): i32 {
  return rival >> 18;
}

// @inline
export function skippedBy(rival: i32): i32 {
  return (rival >> 16) & 3;
}
