/**
 * Reads a subframe's residual (section 9.2.7). Its values stay folded, so 0, -1, 1 are 0, 1, 2.
 * They are stored 8 bytes apart, which leaves room for those of a second channel.
 */
import { limit, mirror, position, read, readSigned, readUnary, seek } from './bits';

/** With a larger Rice parameter, a value in the fast loop could overflow. */
const MAX_FAST_PARAMETER: u32 = 26;

/** Reads the values from index `order` on, and returns whether they are valid. */
export function readResidual(values: usize, blockSize: i32, order: i32): bool {
  const method = read(2);
  const partitionOrder = read(4);
  const size = blockSize >> partitionOrder;
  if (method > 1 || size << partitionOrder !== blockSize || size < order) return false;

  let at = values + 8 * order;
  for (let done = size; done <= blockSize && position <= limit; done += size) {
    const end = values + 8 * done;
    const parameter = read(4 + method);
    if (parameter === (16 << method) - 1) readEscaped(at, end, read(5));
    else if (!readRice(at, end, parameter)) return false;
    at = end;
  }
  return true;
}

/** Reads plain numbers of `width` bits, which may be 0. */
export function readEscaped(at: usize, end: usize, width: u32): void {
  for (; at < end; at += 8) {
    const value = width ? readSigned(width) : 0;
    store<i32>(at, (value << 1) ^ (value >> 31));
  }
}

function readRice(at: usize, end: usize, parameter: u32): bool {
  for (; at < end; at += 8) {
    if (ASC_FEATURE_SIMD) {
      if (parameter <= MAX_FAST_PARAMETER) at = readRicePairs(at, end, parameter);
      if (at === end) break;
    }
    const high = readUnary();
    if (high > u32.MAX_VALUE >> parameter) return false;
    store<u32>(at, (high << parameter) | read(parameter));
  }
  return true;
}

/** Reads two codes at a time for as long as they fit in 56 bits, and returns where it stopped. */
function readRicePairs(at: usize, end: usize, parameter: u64): usize {
  if (position + 128 > limit) return at;
  const stop = at + 16 * min(((end - at) as u32) >> 4, (limit - position - 128) >> 6);
  // The highest `count` of `bits` are unread, and the bytes after them are at `next`.
  let next = mirror - (position >> 3) - 7;
  let bits = load<u64>(next + 7) << (position & 7);
  let count: u64 = 56 - (position & 7);
  const fixedLength = parameter + 1;
  const unit: u64 = 1 << parameter;
  for (; at < stop; at += 16) {
    bits |= load<u64>(next) >> count;
    next -= ((63 - count) >> 3) as usize;
    count |= 56;
    const firstZeros = clz(bits);
    const firstLength = firstZeros + fixedLength;
    const rest = bits << firstLength;
    const secondZeros = clz(rest);
    const secondLength = secondZeros + fixedLength;
    if (firstLength + secondLength > count) break;
    // A whole code, read as a number, is its low bits plus one unit for the 1 that ends the zeros.
    store<u32>(at, ((bits >> -firstLength) + (firstZeros - 1) * unit) as u32);
    store<u32>(at, ((rest >> -secondLength) + (secondZeros - 1) * unit) as u32, 8);
    bits = rest << secondLength;
    count -= firstLength + secondLength;
  }
  seek(8 * ((mirror - next) as u32) - (count as u32));
  return at;
}
