/**
 * Decoding tables, indexed by the next bits of input. A longer code goes on in a subtable.
 *
 * An entry holds all that a symbol means, so the loop needs no other table:
 * bits 0-5 the bits to drop (code and extra bits), 8-13 the code's length, 16-31 the literal, base
 * length, base distance or subtable's address, and the flags below. A shift uses only the low six
 * bits of its count, so an entry serves as one without a mask.
 */

export const LITERAL: u32 = 0x8000;
/** A subtable, the end of the block, or else no valid symbol. */
export const RARE: u32 = 0x4000;
export const SUBTABLE: u32 = 0x80;
export const END_OF_BLOCK: u32 = 0x40;

export const LITERAL_BITS = 11;
export const DISTANCE_BITS = 9;
export const LENGTH_CODE_BITS = 7;
const MAX_BITS = 15;

/** A subtable has at least two symbols, and room for the longest code. */
export const LITERALS = memory.data(4 * ((1 << LITERAL_BITS) + (144 << (15 - LITERAL_BITS))), 64);
export const DISTANCES = memory.data(4 * ((1 << DISTANCE_BITS) + (16 << (15 - DISTANCE_BITS))), 64);

/** The symbols of each length, in order, and how many there are. */
const BY_LENGTH = memory.data(16 * 2 * 320, 2);
const COUNTS = memory.data(16 * 4, 4);

// @inline
export function lookUp(table: usize, tableBits: i32, bits: u32): u32 {
  return load<u32>(table + ((bits & ((1 << tableBits) - 1)) << 2));
}

// @inline
export function lookFurther(table: usize, tableBits: i32, bits: u32, entry: u32): u32 {
  return lookUp(table + (entry >> 16), MAX_BITS - tableBits, bits >> tableBits);
}

/** The base of `entry` plus its extra bits, where `bits` starts with its code. */
// @inline
export function valueOf(entry: u32, bits: u32): u32 {
  return (entry >> 16) + ((bits & ~(-1 << entry)) >> (entry >> 8));
}

/** An entry, but for its code's length (RFC 1951, section 3.2.5). `tableBits` tells the alphabet. */
// @inline
function meaningOf(symbol: u32, tableBits: i32): u32 {
  if (tableBits === DISTANCE_BITS) return symbol < 30 ? rangeOf(symbol, 1, 1) : RARE;
  if (symbol < 256) return (symbol << 16) | LITERAL;
  if (symbol === 256) return RARE | END_OF_BLOCK;
  return symbol < 285 ? rangeOf(symbol - 257, 2, 3) : symbol === 285 ? 258 << 16 : RARE;
}

/** Ranges start at `first`, and double in width after every 2^`groupBits` of them. */
// @inline
function rangeOf(index: u32, groupBits: u32, first: u32): u32 {
  const extraBits = max<i32>((index >> groupBits) - 1, 0);
  return ((first + ((index - (extraBits << groupBits)) << extraBits)) << 16) | extraBits;
}

/**
 * Fills `table` for `count` code lengths. As in zlib, false unless the code is complete, is empty,
 * or is a single bit and not the code of lengths.
 *
 * Codes are entered from the shortest up, each once, in a table that doubles for each further bit.
 */
export function buildTable(table: usize, tableBits: i32, lengths: usize, count: u32): bool {
  for (let length = 1; length <= MAX_BITS; length++) store<u32>(length << 2, 0, COUNTS);
  for (let symbol: u32 = 0; symbol < count; symbol++) {
    const length: u32 = load<u8>(lengths + symbol);
    if (length === 0) continue;
    const rank = load<u32>(length << 2, COUNTS);
    store<u16>(length * 640 + (rank << 1), symbol, BY_LENGTH);
    store<u32>(length << 2, rank + 1, COUNTS);
  }
  let unused = 1;
  let used = 0;
  for (let length = 1; length <= MAX_BITS; length++) {
    unused = 2 * unused - load<i32>(length << 2, COUNTS);
    used += load<i32>(length << 2, COUNTS);
  }
  const isOneBit = used === 1 && used === load<i32>(4, COUNTS) && tableBits !== LENGTH_CODE_BITS;
  if (unused !== 0 && used !== 0 && !isOneBit) return false;

  store<u32>(table, RARE | 1);
  /** The next codeword, in the order that its bits are read. */
  let code: u32 = 0;
  let subtable: u32 = 0;
  let free: u32 = 4 << tableBits;
  let prefix: u32 = -1;
  for (let length = 1; length <= MAX_BITS; length++) {
    if (length <= tableBits) memory.copy(table + (2 << length), table, 2 << length);
    for (let rank = 0; rank < load<i32>(length << 2, COUNTS); rank++) {
      const symbol = load<u16>(length * 640 + (rank << 1), BY_LENGTH);
      const entry = meaningOf(symbol, tableBits) + length * 0x101;
      if (length <= tableBits) store<u32>(table + (code << 2), entry);
      else {
        if (prefix !== (code & ((1 << tableBits) - 1))) {
          prefix = code & ((1 << tableBits) - 1);
          subtable = free;
          free += 4 << (MAX_BITS - tableBits);
          store<u32>(table + (prefix << 2), (subtable << 16) | RARE | SUBTABLE);
        }
        const stride = 4 << (length - tableBits);
        for (let at = subtable + ((code >> tableBits) << 2); at < free; at += stride) {
          store<u32>(table + at, entry);
        }
      }
      // Adds one from the other end: the highest zero is set, and the ones above it are cleared.
      const zero = (0x80000000 as u32) >> clz(code ^ ((1 << length) - 1));
      code = (code & (zero - 1)) | zero;
    }
  }
  return true;
}
