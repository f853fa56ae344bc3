/**
 * The Burrows-Wheeler transform of a block in memory.
 *
 * Layout: | 1 spare byte | block: the text, later the column, n | the sorter's work space, about 4n |
 *
 * See docs/how-it-works.md, "The six plain steps".
 */
import { sortPreviousBytes, workBytes } from '@dopql/sais/assembly/sort';
import { findLeastRotation, rootLength } from './rotation';

/** The bytes that `transform` needs from `block` on, the text included: a little over 5n. */
export function transformBytes(n: i32): usize {
  return workBytes(n, 256) + n + 64;
}

/**
 * Replaces `n` bytes, at least one, with the last column of their sorted rotations, and returns the
 * first row that holds the text. Overwrites `transformBytes(n)` from `block` on, and one before.
 */
export function transform(block: usize, n: i32): i32 {
  const origin = rotateToRoot(block, n);
  const length = rootLength;
  let row = 0;
  if (length > 1) {
    const work = (block + length + 63) & ~63;
    store<u8>(block - 1, load<u8>(block + length - 1));
    row = sortPreviousBytes(block, length, work, origin);
    narrow(work, length, block);
  }
  repeatEach(block, length, n / length);
  return row * (n / length);
}

/**
 * Puts the root of the block's least rotation at its start, and sets `rootLength`. Returns the
 * position in the root where the text begins. Needs 2n + 32 bytes from `block` on.
 */
export function rotateToRoot(block: usize, n: i32): i32 {
  memory.copy(block + n, block, n);
  const start = findLeastRotation(block, n);
  memory.copy(block, block + start, rootLength);
  return (n - start) % rootLength;
}

/** Copies `n` i32 values, each below 256, to bytes. */
function narrow(values: usize, n: i32, bytes: usize): void {
  const end = bytes + n;
  if (ASC_FEATURE_SIMD) {
    for (; bytes + 16 <= end; bytes += 16, values += 64) {
      const low = i16x8.narrow_i32x4_s(v128.load(values), v128.load(values, 16));
      const high = i16x8.narrow_i32x4_s(v128.load(values, 32), v128.load(values, 48));
      v128.store(bytes, i8x16.narrow_i16x8_u(low, high));
    }
  }
  for (; bytes < end; bytes++, values += 4) store<u8>(bytes, load<i32>(values));
}

/** In a text of several copies of its root, each of the root's `n` rows stands that many times. */
function repeatEach(column: usize, n: i32, copies: i32): void {
  if (copies === 1) return;
  for (let row = n - 1; row >= 0; row--) {
    const byte = load<u8>(column + row);
    const first = column + row * copies;
    if (copies > 32) memory.fill(first, byte, copies);
    else for (let i = 0; i < copies; i++) store<u8>(first + i, byte);
  }
}
