/**
 * The CRC-32 of gzip, ZIP and PNG (RFC 1952, section 8), lowest bit first.
 *
 * WebAssembly has no carry-less multiplication. But x^300 + x^155 + x^117 + x^89 + 1 is a multiple
 * of the polynomial, as is its eighth power. So a byte can be dropped from a message if it is added
 * to those 145, 183, 211 and 300 further on, and tables are needed only for the last 300.
 */
import { loadUnaligned } from '@dopql/internal/assembly/unaligned';

const POLYNOMIAL: u32 = 0xedb88320;
/** Table k gives the state that a byte leaves once k more bytes have passed. */
const TABLES = memory.data(4 * 1024, 16);

/** 300 bytes, in whole vectors. */
const TAIL = 304;
const BATCH = 8192;
/** The last `TAIL` bytes that were dropped, then room for a batch more. */
const DROPPED = memory.data(TAIL + BATCH, 16);

/** The CRC of what gave `previous`, followed by `length` bytes at `at`. That of nothing is 0. */
export function crc32(previous: u32, at: usize, length: i32): u32 {
  if (load<u32>(TABLES, 4) === 0) buildTables();
  let state = ~previous;
  if (ASC_FEATURE_SIMD) {
    if (length >= 2 * TAIL) {
      state = byDropping(state, at, length & -16);
      at += length & -16;
      length &= 15;
    }
  }
  return ~byTables(state, at, length);
}

function byDropping(state: u32, at: usize, length: usize): u32 {
  const tail = at + length - TAIL;
  memory.fill(DROPPED, 0, TAIL);
  // From 300 bytes before the message, the state reaches its first four bytes and no others.
  store<u32>(DROPPED, state, TAIL - 300);
  for (; at < tail; at += BATCH) {
    const size = min<usize>(tail - at, BATCH);
    addDropped(at, size, DROPPED + TAIL);
    memory.copy(DROPPED, DROPPED + size, TAIL);
  }
  memory.fill(DROPPED + TAIL, 0, TAIL);
  addDropped(tail, TAIL, DROPPED + 2 * TAIL);
  return byTables(0, DROPPED + 2 * TAIL, TAIL);
}

function addDropped(from: usize, size: usize, to: usize): void {
  for (let i: usize = 0; i < size; i += 16) {
    let sum = v128.xor(v128.load(from + i), v128.load(i, DROPPED + TAIL - 300));
    sum = v128.xor(sum, v128.load(i, DROPPED + TAIL - 211));
    sum = v128.xor(sum, v128.load(i, DROPPED + TAIL - 183));
    v128.store(to + i, v128.xor(sum, v128.load(i, DROPPED + TAIL - 145)));
  }
}

function byTables(state: u32, at: usize, length: i32): u32 {
  for (; length >= 4; length -= 4, at += 4) {
    state ^= loadUnaligned<u32>(at);
    state = after(3, state) ^ after(2, state >> 8) ^ after(1, state >> 16) ^ after(0, state >> 24);
  }
  while (length--) state = (state >> 8) ^ after(0, state ^ load<u8>(at++));
  return state;
}

// @inline
function after(count: i32, byte: u32): u32 {
  return load<u32>((count << 10) + ((byte & 0xff) << 2), TABLES);
}

function buildTables(): void {
  for (let entry: u32 = 0; entry < 1024; entry++) {
    let state = entry < 256 ? entry : load<u32>((entry - 256) << 2, TABLES);
    for (let bit = 0; bit < 8; bit++) state = (state >> 1) ^ ((state & 1) * POLYNOMIAL);
    store<u32>(entry << 2, state, TABLES);
  }
}
