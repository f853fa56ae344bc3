/**
 * The two directions of move-to-front, for any kernel to inline.
 * See docs/how-it-works.md, "The six plain steps".
 *
 * Layout: `list` is the address of up to 256 distinct bytes, front first, padded to a multiple of 16. With
 * SIMD it is read and written in whole blocks of 16, so each load is served by one earlier store.
 *
 * Each move waits for the one before. So a hot SIMD loop does best to hold the first block in a
 * register, with the `…InBlock` functions, and to go through memory only for ranks from 16 on.
 */

/** Sixteen lanes set, then sixteen clear: a load from the middle gives a mask of any length. */
const MASKS = memory.data<i32>([-1, -1, -1, -1, 0, 0, 0, 0], 32);
/** Row r says where each lane comes from when rank r moves to the front. */
// prettier-ignore
const SOURCES = memory.data<u8>([
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
  1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
  2, 0, 1, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
  3, 0, 1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
  4, 0, 1, 2, 3, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
  5, 0, 1, 2, 3, 4, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
  6, 0, 1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15,
  7, 0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14, 15,
  8, 0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 13, 14, 15,
  9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15,
  10, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12, 13, 14, 15,
  11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 13, 14, 15,
  12, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15,
  13, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 15,
  14, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15,
  15, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14,
], 16);

/** The rank of the byte that fills `wanted`, or 32 if it is not in `block`. */
// @inline
export function findInBlock(block: v128, wanted: v128): u32 {
  return ctz(i8x16.bitmask(i8x16.eq(block, wanted)));
}

/** `block` with the byte that fills `wanted`, which it must hold, moved to the front. */
// @inline
export function moveByteInBlock(block: v128, wanted: v128): v128 {
  return v128.bitselect(shiftedUp(wanted, block), block, lanesUpTo(i8x16.eq(block, wanted)));
}

/** `block` with the byte of `rank`, which must be below 16, moved to the front. */
// @inline
export function moveRankInBlock(block: v128, rank: u32): v128 {
  return i8x16.swizzle(block, v128.load(rank << 4, SOURCES));
}

/** Moves `byte`, which must be in the list, to the front. Returns the rank that it had. */
// @inline
export function moveByteToFront(list: usize, byte: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    const wanted = i8x16.splat(<i8>byte);
    let previous = wanted;
    let at = list;
    let block = v128.load(at);
    let match = i8x16.eq(block, wanted);
    while (i8x16.bitmask(match) === 0) {
      v128.store(at, shiftedUp(previous, block));
      previous = block;
      at += 16;
      block = v128.load(at);
      match = i8x16.eq(block, wanted);
    }
    v128.store(at, v128.bitselect(shiftedUp(previous, block), block, lanesUpTo(match)));
    return <u32>(at - list) + ctz(i8x16.bitmask(match));
  } else {
    let rank: u32 = 0;
    let carried = byte;
    do {
      const displaced = <u32>load<u8>(list + rank);
      store<u8>(list + rank++, carried);
      carried = displaced;
    } while (carried !== byte);
    return rank - 1;
  }
}

/** Moves the byte of `rank`, which must be within the list, to the front. Returns that byte. */
// @inline
export function moveRankToFront(list: usize, rank: u32): u32 {
  const byte = <u32>load<u8>(list + rank);
  if (ASC_FEATURE_SIMD) {
    let previous = i8x16.splat(<i8>byte);
    let at = list;
    for (; rank >= 16; rank -= 16, at += 16) {
      const whole = v128.load(at);
      v128.store(at, shiftedUp(previous, whole));
      previous = whole;
    }
    const block = v128.load(at);
    const moved = v128.load(MASKS + 15 - rank);
    v128.store(at, v128.bitselect(shiftedUp(previous, block), block, moved));
  } else {
    for (let at = list + rank; at > list; at--) store<u8>(at, load<u8>(at - 1));
    store<u8>(list, byte);
  }
  return byte;
}

/**
 * `moveRankToFront` for a list with room for all 256 bytes. From rank 32 on it goes through every
 * block, which takes less time than mispredicting where a loop ends.
 */
// @inline
export function moveRankInLongList(list: usize, rank: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    if (rank >= 32) {
      const byte = <u32>load<u8>(list + rank);
      const last = list + (rank & ~15);
      const block = v128.load(last);
      const shifted = shiftedUp(v128.load(last - 16), block);
      let previous = i8x16.splat(<i8>byte);
      previous = shiftFiveBlocks(previous, list, last);
      previous = shiftFiveBlocks(previous, list + 80, last);
      shiftFiveBlocks(previous, list + 160, last);
      v128.store(last, v128.bitselect(shifted, block, v128.load(MASKS + 15 - (rank & 15))));
      return byte;
    }
  }
  return moveRankToFront(list, rank);
}

// @inline
function shiftFiveBlocks(previous: v128, at: usize, last: usize): v128 {
  previous = shiftBlock(shiftBlock(previous, at, last), at + 16, last);
  return shiftBlock(shiftBlock(shiftBlock(previous, at + 32, last), at + 48, last), at + 64, last);
}

/** Returns the block as it was. Those past `last` must stay, so their results land on `last`. */
// @inline
function shiftBlock(previous: v128, at: usize, last: usize): v128 {
  const block = v128.load(at);
  v128.store(min(at, last), shiftedUp(previous, block));
  return block;
}

/** `block` moved up one lane, with the last lane of `previous` coming in. */
// @inline
function shiftedUp(previous: v128, block: v128): v128 {
  // prettier-ignore
  return i8x16.shuffle(previous, block, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

/**
 * Sets every lane up to the first that `match` has set: x | (x - 1) on 128 bits. A mask looked up by
 * rank would make the next move wait for a trip through the scalar registers.
 */
// @inline
function lanesUpTo(match: v128): v128 {
  const zero = i64x2.splat(0);
  const borrows = i64x2.eq(match, zero);
  const minusOne = v128.shuffle<u64>(v128.not(zero), borrows, 1, 2);
  return v128.or(match, i64x2.add(match, minusOne));
}
