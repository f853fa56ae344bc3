/**
 * Turns a block's codewords into the last column of its sorted rotations.
 *
 * Huffman codes, zero runs and move-to-front share one loop: each codeword waits for the length of
 * the one before, and the other two stages fit into that wait.
 */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';
import { moveRankInBlock, moveRankInLongList } from '@dopql/mtf/assembly/list';
import { position, seekBits, top } from './bits';
import { END_MARK, Field, findEntry, NO_ENTRY, QUICK_BITS, tableAddress } from './decoding-tables';
import { GROUP, MAX_BLOCK_LENGTH, MAX_CODE_LENGTH } from './format';
import { BYTE_LIST, selectorCount, SELECTORS } from './read-header';
import { Status } from './status';

/** Up to 2^5 copies are written with no check, so a group may overrun by 50 times as many. */
const SHORT_RUN_BITS = 5;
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

/**
 * Digit d in place p of a run stands for 2^(p + d) copies of the front byte, and any other rank for
 * one copy of the new front. So both run the same code, with no branch to mispredict.
 */
function readGroup(table: usize, full: usize): i32 {
  // The address of the next bit, in bits: one register where `top` and `position` would take two.
  let at = 8 * (top as u32) - 1 - position;
  let to = columnEnd;
  let digits = runDigits;
  let status = GOES_ON;
  for (let left = GROUP; left > 0; left--) {
    if (ASC_FEATURE_SIMD) {
      // The usual symbols have a loop of their own, which is small enough to stay in registers.
      let front = v128.load(BYTE_LIST);
      let bits = wideBits(at);
      do {
        const entry = table + (((bits >> (64 - QUICK_BITS)) as usize) << 2);
        const isRun = load<i8>(entry, Field.RunMask) as i32;
        const place = digits & isRun;
        const power = place + load<u8>(entry, Field.Digit);
        if (power > SHORT_RUN_BITS) break;
        digits = place - isRun;
        // This load does not wait for the length.
        const length = load<u8>(entry, Field.Length) as u32;
        bits = wideBits(at) << length;
        at -= length;
        front = moveRankInBlock(front, load<u8>(entry, Field.Rank));
        const bytes = i8x16.swizzle(front, i8x16.splat(0));
        v128.store(to, bytes);
        v128.store(to, bytes, 16);
        to += 1 << power;
      } while (--left > 0);
      v128.store(BYTE_LIST, front);
      if (left === 0) break;
    }

    const bits = loadUnaligned<u32>((at >> 3) - 3) << (~at & 7);
    let entry = load<u32>(table + ((bits >> (32 - QUICK_BITS)) << 2));
    if (entry === NO_ENTRY) {
      entry = findEntry(table, bits);
      if (entry === NO_ENTRY || entry >= END_MARK) {
        at -= entry === NO_ENTRY ? MAX_CODE_LENGTH : entry & 0xff;
        status = entry === NO_ENTRY ? Status.BadCode : Status.Done;
        break;
      }
    }
    at -= entry & 0xff;
    const rank = (entry >> 8) & 0xff;
    if (rank > 0) {
      store<u8>(to++, moveRankInLongList(BYTE_LIST, rank));
      digits = 0;
    } else {
      const copies = 1 << (digits++ + ((entry >> 24) as i32));
      if (to + copies > full) left = 0;
      else repeatFront(to, copies);
      to += copies;
    }
  }
  seekBits(8 * (top as u32) - 1 - at);
  columnEnd = to;
  runDigits = digits;
  return status;
}

/** A u64 that begins with at least 57 bits from the bit address `at` down. */
// @inline
function wideBits(at: u32): u64 {
  return loadUnaligned<u64>((at >> 3) - 7) << (~at & 7);
}

// @inline
function repeatFront(to: usize, copies: i32): void {
  if (ASC_FEATURE_SIMD) {
    const bytes = v128.load8_splat(BYTE_LIST);
    for (let i = 0; i < copies; i += 16) v128.store(to + i, bytes);
  } else {
    const byte = load<u8>(BYTE_LIST);
    for (let i = 0; i < copies; i++) store<u8>(to + i, byte);
  }
}
