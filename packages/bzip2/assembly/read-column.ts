/**
 * Turns a block's codewords into the last column of its sorted rotations.
 *
 * Huffman codes, zero runs and move-to-front share one loop: each codeword waits for the length of
 * the one before, and the other two stages fit into that wait.
 */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';
import { moveRankInBlock, moveRankToFront } from '@dopql/mtf/assembly/list';
import { peekBits, position, seekBits, top } from './bits';
import { END_MARK, findEntry, QUICK_BITS, tableAddress } from './decoding-tables';
import { GROUP, MAX_BLOCK_LENGTH, MAX_CODE_LENGTH } from './format';
import { BYTE_LIST, selectorCount, SELECTORS } from './read-header';
import { Status } from './status';

/** Up to this many copies are written with no check, so a group may overrun by 50 times as many. */
const SHORT_RUN = 32;
/** What `readGroup` returns in place of a status when the block goes on. */
const GOES_ON = -1;

/** The address after the last byte written. */
export let columnEnd: usize = 0;
/** How many digits of a run have just been read. */
let runDigits = 0;

/** Reads symbols up to the end mark. May read a group past the bit `limit`. */
export function readColumn(column: usize, limit: u32): Status {
  columnEnd = column;
  runDigits = 0;
  const full = column + MAX_BLOCK_LENGTH;
  for (let group = 0; group < selectorCount && position <= limit; group++) {
    const status = readGroup(tableAddress(load<u8>(SELECTORS + group)), full);
    if (columnEnd > full) return Status.TooLong;
    if (status !== GOES_ON) return status;
  }
  return Status.TooFewSelectors;
}

function readGroup(table: usize, full: usize): i32 {
  const source = top;
  let at = position;
  let to = columnEnd;
  let digits = runDigits;
  let status = GOES_ON;
  let bits = peekBits(source, at);
  if (ASC_FEATURE_SIMD) {
    // eslint-disable-next-line no-var -- The plain build has no vectors, so this needs its own block.
    var front = v128.load(BYTE_LIST);
  }
  for (let left = GROUP; left > 0; left--) {
    let entry = load<u16>(table + ((bits >> (32 - QUICK_BITS)) << 1)) as u32;
    if (entry === 0) {
      entry = findEntry(table, bits);
      if (entry === 0 || entry >= END_MARK) {
        at += entry === 0 ? MAX_CODE_LENGTH : entry & 63;
        status = entry === 0 ? Status.BadCode : Status.Done;
        break;
      }
    }
    bits = peekAfter(source, at, entry & 63);
    at += entry & 63;

    // Digit d in place p of a run stands for 2^(p + d) copies of the front byte, and any other rank
    // for one copy of the new front. So both take the same steps, with no branch to mispredict.
    const rank = entry >> 8;
    const isRun = ((rank as i32) - 1) >> 31;
    digits &= isRun;
    const copies = 1 << (digits + (((entry >> 7) & 1) as i32));
    digits -= isRun;
    if (ASC_FEATURE_SIMD) {
      if (rank < 16) {
        front = moveRankInBlock(front, rank);
      } else {
        v128.store(BYTE_LIST, front);
        moveRankToFront(BYTE_LIST, rank);
        front = v128.load(BYTE_LIST);
      }
      const bytes = i8x16.swizzle(front, i8x16.splat(0));
      v128.store(to, bytes);
      v128.store(to, bytes, 16);
      if (copies > SHORT_RUN) {
        if (to + copies > full) left = 0;
        else for (let i = SHORT_RUN; i < copies; i += 16) v128.store(to + i, bytes);
      }
    } else {
      const byte = moveRankToFront(BYTE_LIST, rank);
      if (to + copies > full) left = 0;
      else for (let i = 0; i < copies; i++) store<u8>(to + i, byte);
    }
    to += copies;
  }
  if (ASC_FEATURE_SIMD) v128.store(BYTE_LIST, front);
  seekBits(at);
  columnEnd = to;
  runDigits = digits;
  return status;
}

/** `peekBits` at `at + length`. With a wide word, the load need not wait for `length`. */
// @inline
function peekAfter(source: usize, at: u32, length: u32): u32 {
  if (ASC_FEATURE_SIMD) {
    return (((loadUnaligned<u64>(source - 8 - (at >> 3)) << (at & 7)) << length) >> 32) as u32;
  } else {
    return peekBits(source, at + length);
  }
}
