/**
 * Inverse move-to-front on one window of ranks.
 *
 * Layout, from src/windows.ts: | list, 256 | 64 spare | ranks | 64 spare | bytes | 64 spare |
 *
 * See docs/how-it-works.md, "The six plain steps".
 */
import { moveRankInBlock, moveRankInLongList, moveRankToFront } from './list';

/**
 * Writes the bytes of `count` ranks, and returns how many it decoded: it stops before a rank of `size`
 * or more. Both arrays have 64 bytes of slack after them.
 */
export function transform(list: usize, size: u32, ranks: usize, bytes: usize, count: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    // Rank 0 repeats the front byte. So each new front is written to the end of the block and
    // beyond, and only the other ranks are visited.
    fill32(ranks + count, i8x16.splat(0));
    let front = v128.load(list);
    for (let block: u32 = 0; block < count; block += 32) {
      fill32(bytes + block, firstLane(front));
      for (let moves = nonZeroBits(ranks + block); moves !== 0; moves &= moves - 1) {
        const i = block + ctz(moves);
        const rank = <u32>load<u8>(ranks + i);
        if (rank >= size) return i;
        if (rank < 16) {
          front = moveRankInBlock(front, rank);
        } else {
          v128.store(list, front);
          moveRankInLongList(list, rank);
          front = v128.load(list);
        }
        fill32(bytes + i, firstLane(front));
      }
    }
    v128.store(list, front);
  } else {
    for (let i: u32 = 0; i < count; i++) {
      const rank = <u32>load<u8>(ranks + i);
      if (rank >= size) return i;
      store<u8>(bytes + i, moveRankToFront(list, rank));
    }
  }
  return count;
}

// @inline
function firstLane(block: v128): v128 {
  return i8x16.swizzle(block, i8x16.splat(0));
}

// @inline
function fill32(at: usize, lanes: v128): void {
  v128.store(at, lanes);
  v128.store(at, lanes, 16);
}

// @inline
function nonZeroBits(at: usize): u32 {
  const low = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(0)));
  const high = i8x16.bitmask(i8x16.eq(v128.load(at, 16), i8x16.splat(0)));
  return ~(low | (high << 16));
}
