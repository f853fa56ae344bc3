/** A frame's two checksums. Both start from 0, and take the highest bit first. */

/** The CRC-8 of a frame header: x^8 + x^2 + x + 1. */
export function crc8(at: usize, length: i32): u32 {
  let crc: u32 = 0;
  for (const end = at + length; at < end; at++) {
    // Modulo the polynomial, multiplying by x^8 is multiplying by x^2 + x + 1.
    const product = timesSeven(crc ^ load<u8>(at));
    crc = (product ^ timesSeven(product >> 8)) & 0xff;
  }
  return crc;
}

// @inline
function timesSeven(bits: u32): u32 {
  return bits ^ (bits << 1) ^ (bits << 2);
}

const REACH = 16 * 16;
/** A ring of the last 16 vectors that were dropped, then the 16 that remain. */
const DROPPED = memory.data(2 * REACH, 16);

/** The CRC-16 of a frame: x^16 + x^15 + x^2 + 1. It is 0 for a frame with its own CRC at the end. */
export function crc16(at: usize, length: i32): u32 {
  if (ASC_FEATURE_SIMD) {
    if (length >= 2 * REACH) {
      const folded = length & -16;
      fold(at, folded - REACH);
      return byBytes(byBytes(0, DROPPED + REACH, REACH), at + folded, length - folded);
    }
  }
  return byBytes(0, at, length);
}

/**
 * The 128th power of the polynomial has the same four terms, in units of a vector. So a vector can
 * be dropped from a message if it is added to those 1, 14 and 16 further on. This drops `length` bytes.
 */
function fold(at: usize, length: usize): void {
  memory.fill(DROPPED, 0, REACH);
  let last = i32x4.splat(0);
  for (let i: usize = 0; i < length; i += 16) {
    last = v128.xor(last, withFarTerms(at, i));
    v128.store(i % REACH, last, DROPPED);
  }
  for (let i = length; i < length + REACH; i += 16) {
    v128.store(i - length, v128.xor(last, withFarTerms(at, i)), DROPPED + REACH);
    last = i32x4.splat(0);
    v128.store(i % REACH, last, DROPPED);
  }
}

// @inline
function withFarTerms(at: usize, i: usize): v128 {
  const far = v128.xor(v128.load(i % REACH, DROPPED), v128.load((i + 32) % REACH, DROPPED));
  return v128.xor(v128.load(at + i), far);
}

const TABLE = memory.data(2 * 256, 2);

function byBytes(crc: u32, at: usize, length: i32): u32 {
  if (load<u16>(TABLE, 2) === 0) {
    for (let byte: u32 = 0; byte < 256; byte++) {
      store<u16>(byte << 1, (byte << 1) ^ (byte << 2) ^ ((popcnt(byte) & 1) * 0x8003), TABLE);
    }
  }
  for (const end = at + length; at < end; at++) {
    crc = ((crc & 0xff) << 8) ^ load<u16>(((crc >> 8) ^ load<u8>(at)) << 1, TABLE);
  }
  return crc;
}
