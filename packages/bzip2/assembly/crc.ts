/**
 * The CRC-32 of bzip2: polynomial 0x04c11db7, highest bit first.
 *
 * The state is held with its bytes swapped, so that little-endian loads can be mixed straight in.
 */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';

export const CRC_START: u32 = 0xffffffff;

const POLYNOMIAL: u32 = 0x04c11db7;
/** Table k gives the state that a byte leaves once k more bytes have passed. */
const TABLES = memory.data(8 * 1024, 16);

/**
 * x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the polynomial, and so is its 128th power. So a
 * vector can be dropped from a message if it is added to those 145, 183, 211 and 300 further on.
 */
const REACH = 300 * 16;
const FOLD_CHUNK = 16384;
/** The last `REACH` bytes that were dropped, then room for a chunk more. */
const DROPPED = memory.data(REACH + FOLD_CHUNK, 16);

/** The state after `length` more bytes. */
export function updateCrc(state: u32, at: usize, length: i32): u32 {
  if (load<u32>(TABLES, 4) === 0) buildTables();
  if (ASC_FEATURE_SIMD) {
    if (length >= 2 * REACH) {
      const folded = length & -16;
      return byTables(fold(state, at, folded), at + folded, length - folded);
    }
  }
  return byTables(state, at, length);
}

// @inline
export function finishCrc(state: u32): u32 {
  return bswap<u32>(~state);
}

export function unfinishCrc(crc: u32): u32 {
  return ~bswap<u32>(crc);
}

/** Drops all but the last `REACH` bytes, and leaves only those to the tables. */
function fold(state: u32, at: usize, length: i32): u32 {
  memory.fill(DROPPED, 0, REACH);
  // Only the first vector looks this far back, so the state is added to that one alone.
  store<u32>(DROPPED, state);
  for (let left = length - REACH; left > 0; left -= FOLD_CHUNK) {
    const size = min(left, FOLD_CHUNK);
    foldChunk(at, size, DROPPED + REACH);
    memory.copy(DROPPED, DROPPED + size, REACH);
    at += size;
  }
  memory.fill(DROPPED + REACH, 0, REACH);
  foldChunk(at, REACH, DROPPED + 2 * REACH);
  return byTables(0, DROPPED + 2 * REACH, REACH);
}

function foldChunk(from: usize, size: usize, to: usize): void {
  for (let i: usize = 0; i < size; i += 16) {
    const far = v128.xor(v128.load(i, DROPPED), v128.load(i, DROPPED + 89 * 16));
    const near = v128.xor(v128.load(i, DROPPED + 117 * 16), v128.load(i, DROPPED + 155 * 16));
    v128.store(to + i, v128.xor(v128.load(from + i), v128.xor(far, near)));
  }
}

function byTables(state: u32, at: usize, length: i32): u32 {
  const end = at + length;
  for (; at + 8 <= end; at += 8) {
    state = mixFour(loadUnaligned<u32>(at + 4), 0) ^ mixFour(state ^ loadUnaligned<u32>(at), 4);
  }
  for (; at < end; at++) state = (state >> 8) ^ lookUp(0, state ^ load<u8>(at));
  return state;
}

/** What four bytes add to the state, when `after` bytes follow them. */
// @inline
function mixFour(four: u32, after: i32): u32 {
  const low = lookUp(after + 3, four) ^ lookUp(after + 2, four >> 8);
  return low ^ (lookUp(after + 1, four >> 16) ^ lookUp(after, four >> 24));
}

// @inline
function lookUp(table: i32, byte: u32): u32 {
  return load<u32>(TABLES + (table << 10) + ((byte & 0xff) << 2));
}

function buildTables(): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let remainder = byte << 24;
    for (let bit = 0; bit < 8; bit++)
      remainder = (remainder << 1) ^ ((remainder >> 31) * POLYNOMIAL);
    store<u32>(byte << 2, bswap<u32>(remainder), TABLES);
  }
  for (let at = 0; at < 7 * 1024; at += 4) {
    const state = load<u32>(at, TABLES);
    store<u32>(at, (state >> 8) ^ lookUp(0, state), TABLES + 1024);
  }
}
