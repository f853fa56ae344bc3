/**
 * Reads codewords, highest bit first, by the ranges and the table that src/prefix/decoder.ts
 * explains. It stops near the end of its input or output, and before bits that it cannot decode.
 */
import { loadUnaligned, storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { swapBytes } from './big-endian';
import { u32At } from './u32-array';

const MAX_GROUP_BITS = 11;
const SYMBOLS_A_GROUP = 6;
/** A refill gives at least 56 bits. */
const GROUPS_A_REFILL = 5;
const CODEWORDS_A_REFILL = 4;

/**
 * For a code of bytes: the whole codewords that each window of `groupBits` starts with. An entry
 * (u64) has their bit count in its lowest byte, their number in the next, and then the symbols.
 */
const GROUPS = memory.data(8 << MAX_GROUP_BITS, 8);
let groupBits = 0;

let table: usize = 0;
let tableBits = 0;
let symbols: usize = 0;
let starts: usize = 0;
let entries: usize = 0;
let rangeCount = 0;
let position = 0;

/** The symbols are u16, and the other arrays u32. */
export function useCode(
  tableAt: usize,
  bits: i32,
  symbolsAt: usize,
  startsAt: usize,
  entriesAt: usize,
  ranges: i32,
): void {
  table = tableAt;
  tableBits = bits;
  symbols = symbolsAt;
  starts = startsAt;
  entries = entriesAt;
  rangeCount = ranges;
}

/** Prepares to read a code of bytes, with groups of up to `bits` bits. */
export function buildGroups(bits: i32): void {
  if (!ASC_FEATURE_SIMD) return;
  groupBits = min(bits, MAX_GROUP_BITS);
  for (let index = 0; index < 1 << groupBits; index++) {
    let window = u64(index) << (64 - groupBits);
    let group: u64 = 0;
    for (let count = 0; count < SYMBOLS_A_GROUP; count++) {
      const entry = entryOf(window, table, 64 - tableBits);
      const length = entry & 0xff;
      if (length === 0 || i32(group & 0xff) + length > groupBits) break;
      group += (u64(symbolOf(window, entry, symbols)) << (16 + 8 * count)) + 0x100 + length;
      window <<= length;
    }
    store<u64>(index << 3, group, GROUPS);
  }
}

// @inline
function entryOf(window: u64, from: usize, shift: i32): i32 {
  const entry = u32At(from, i32(window >> shift));
  if (entry !== 0) return entry;
  // Not a call, which would make the caller's loop keep its variables on the stack.
  let low = 0;
  for (let size = rangeCount; size > 1; size -= size >> 1) {
    const middle = low + (size >> 1);
    low = select(middle, low, u32At(starts, middle) <= u32(window >> 32));
  }
  return u32At(entries, low);
}

// @inline
function symbolOf(window: u64, entry: i32, from: usize): u16 {
  // A shift reads only the lowest six bits of its count, so this one is by 64 less the length.
  const index = (i32(window >> -entry) + (entry >> 8)) & 0xffff;
  return load<u16>(from + (index << 1));
}

/**
 * Reads from bit `skip` (under 8) of the `size` bytes at `source`. Writes at most `room` symbols of
 * `width` bytes each, and returns their number.
 */
export function unpack(
  source: usize,
  size: i32,
  skip: i32,
  target: usize,
  room: i32,
  width: i32,
): i32 {
  if (ASC_FEATURE_SIMD) {
    return width === 1
      ? unpackAs<u8>(source, size, skip, target, room)
      : unpackAs<u16>(source, size, skip, target, room);
  }
  // The plain path emulates u64, which is slower than the caller's own loop.
  position = skip;
  return 0;
}

/** The bit of its source at which the last `unpack` stopped. */
export function stoppedAt(): i32 {
  return position;
}

/** Invariant: the highest `held` bits of `window` are the unread bits before `source`. */
function unpackAs<T>(first: usize, size: i32, skip: i32, start: usize, room: i32): i32 {
  const lastLoad = first + size - 8;
  const lastStore = start + (room - SYMBOLS_A_GROUP * GROUPS_A_REFILL - 2) * sizeof<T>();
  const tableAt = table;
  const symbolsAt = symbols;
  const tableShift = 64 - tableBits;
  const groupShift = 64 - groupBits;
  let window = u64(load<u8>(first)) << (56 + skip);
  let held = 8 - skip;
  let source = first + 1;
  let target = start;
  while (source <= lastLoad && target <= lastStore) {
    window |= swapBytes(loadUnaligned<u64>(source)) >> held;
    source += (63 - held) >> 3;
    held |= 56;
    if (sizeof<T>() === 1 && load<u8>(i32(window >> groupShift) << 3, GROUPS) !== 0) {
      // An empty group changes nothing, so it can wait for the next refill.
      for (let i = 0; i < GROUPS_A_REFILL; i++) {
        const group = load<u64>(i32(window >> groupShift) << 3, GROUPS);
        storeUnaligned<u64>(target, group >> 16);
        target += (i32(group) >> 8) & 0xff;
        window <<= group;
        held -= i32(group) & 0xff;
      }
      continue;
    }
    const before = target;
    for (let i = 0; i < CODEWORDS_A_REFILL; i++) {
      const entry = entryOf(window, tableAt, tableShift);
      if (entry === 0 || (entry & 0xff) > held) break;
      store<T>(target, symbolOf(window, entry, symbolsAt));
      target += sizeof<T>();
      window <<= entry;
      held -= entry & 0xff;
    }
    if (target === before) break;
  }
  position = 8 * i32(source - first) - held;
  return i32((target - start) / sizeof<T>());
}
