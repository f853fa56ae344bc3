/**
 * Strips the comments from one window of source and checks its loops.
 *
 * Layout: one window of bytes, aligned to 16. Its commands are moved to its front, in place.
 */

const FIRST_COMMAND = 0x64; // d
const LOOP_START = 0x70; // p
const LOOP_END = 0x71; // q

/** Bit n is set where the letter n places after `d` is a command: d, i, l, o, p, q, r. */
const COMMAND_BITS = 0b111_1001_0010_0001;

/** Copies the commands among the bytes from `from` to `end` to `to`. Returns where they end. */
// @inline
function keepEach(from: usize, end: usize, to: usize): usize {
  for (; from < end; from++) {
    const byte = <u32>load<u8>(from);
    const letter = byte - FIRST_COMMAND;
    // A comment is stored too and then overwritten, which spares a branch.
    store<u8>(to, byte);
    to += (COMMAND_BITS >>> letter) & (<u32>(letter < 16));
  }
  return to;
}

/** Moves the commands among `length` bytes to the front, and returns how many there are. */
export function keepCommands(start: usize, length: usize): usize {
  const end = start + length;
  let from = start;
  let to = start;
  if (ASC_FEATURE_SIMD) {
    const commands = i8x16(-1, 0, 0, 0, 0, -1, 0, 0, -1, 0, 0, -1, -1, -1, -1, 0);
    const first = i8x16.splat(<i8>FIRST_COMMAND);
    for (; from + 16 <= end; from += 16) {
      const bytes = v128.load(from);
      const found = i8x16.bitmask(i8x16.swizzle(commands, i8x16.sub(bytes, first)));
      if (found === 0xffff) {
        v128.store(to, bytes);
        to += 16;
      } else if (found !== 0) {
        to = keepEach(from, from + 16, to);
      }
    }
  }
  return keepEach(from, end, to) - start;
}

/** The loop depth after `length` commands that begin at `depth`, or -1 if it falls below zero. */
export function depthAfter(start: usize, length: usize, depth: i32): i32 {
  const end = start + length;
  let at = start;
  if (ASC_FEATURE_SIMD) {
    const opens = i8x16.splat(<i8>LOOP_START);
    const closes = i8x16.splat(<i8>LOOP_END);
    const zero = i8x16.splat(0);
    let signs = zero;
    for (; at + 16 <= end; at += 16) {
      const bytes = v128.load(at);
      // Prefix sums of +1 for p and -1 for q: within each half, then from the low half to the high.
      let sums = i8x16.sub(i8x16.eq(bytes, closes), i8x16.eq(bytes, opens));
      sums = i8x16.add(sums, i64x2.shl(sums, 8));
      sums = i8x16.add(sums, i64x2.shl(sums, 16));
      sums = i8x16.add(sums, i64x2.shl(sums, 32));
      const carry = i8x16(-1, -1, -1, -1, -1, -1, -1, -1, 7, 7, 7, 7, 7, 7, 7, 7);
      sums = i8x16.add(sums, i8x16.swizzle(sums, carry));
      // Sixteen commands cannot undo more than sixteen levels, so a byte holds enough of the depth.
      signs = v128.or(signs, i8x16.add(sums, i8x16.splat(<i8>min(depth, 16))));
      depth += i8x16.extract_lane_s(sums, 15);
    }
    if (i8x16.bitmask(signs) !== 0) return -1;
  }
  for (; at < end; at++) {
    const byte = <i32>load<u8>(at);
    depth += <i32>(byte === LOOP_START) - <i32>(byte === LOOP_END);
    if (depth < 0) return -1;
  }
  return depth;
}
