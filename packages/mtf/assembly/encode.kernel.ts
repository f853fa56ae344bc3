/**
 * Move-to-front on one window of bytes.
 *
 * Layout, from src/windows.ts: | list, 256 | 64 spare | bytes | 64 spare | ranks | 64 spare |
 *
 * See docs/how-it-works.md, "The six plain steps".
 */
import { changeBits } from './changes';
import { findInBlock, moveByteInBlock, moveByteToFront } from './list';

/**
 * Writes the ranks of `count` bytes, and returns how many it coded: it stops before a rank of `size`
 * or more. `list` holds all 256 bytes. Both arrays have 64 bytes of slack on either side.
 */
export function transform(list: usize, size: u32, bytes: usize, ranks: usize, count: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    // A byte that repeats the one before has rank 0 and moves nothing, so only changes are visited.
    store<u8>(bytes - 1, load<u8>(list));
    fill64(bytes + count, v128.load8_splat(bytes + count - 1));
    let front = v128.load(list);
    for (let block: u32 = 0; block < count; block += 64) {
      fill64(ranks + block, i8x16.splat(0));
      for (let changes = changeBits(bytes + block); changes !== 0; changes &= changes - 1) {
        const i = block + <u32>ctz(changes);
        const wanted = v128.load8_splat(bytes + i);
        let rank = findInBlock(front, wanted);
        if (rank < 16) {
          front = moveByteInBlock(front, wanted);
        } else {
          v128.store(list, front);
          rank = moveByteToFront(list, load<u8>(bytes + i));
          front = v128.load(list);
        }
        if (rank >= size) return i;
        store<u8>(ranks + i, rank);
      }
    }
    v128.store(list, front);
  } else {
    for (let i: u32 = 0; i < count; i++) {
      const rank = moveByteToFront(list, load<u8>(bytes + i));
      if (rank >= size) return i;
      store<u8>(ranks + i, rank);
    }
  }
  return count;
}

// @inline
function fill64(at: usize, lanes: v128): void {
  v128.store(at, lanes);
  v128.store(at, lanes, 16);
  v128.store(at, lanes, 32);
  v128.store(at, lanes, 48);
}
