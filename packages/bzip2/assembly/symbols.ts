/** Turns the last column into symbols: move-to-front ranks, with runs of rank 0 as numbers. */
import { changeBits } from '@dopql/mtf/assembly/changes';
import { findInBlock, moveByteInBlock, moveByteToFront } from '@dopql/mtf/assembly/list';

/** After `findSymbols`: for each byte, 1 if it occurs and 0 if not. */
export const IS_USED = memory.data(256);
/** After `findSymbols`: the size of the alphabet, whose last symbol is the end mark. */
export let alphabetSize = 0;

const LIST = memory.data(256, 16);
const CHUNK = 4096;

/** Where the next symbol goes, and the address after the last byte whose rank was not 0. */
let output: usize = 0;
let runStart: usize = 0;

/**
 * Writes the u16 symbols of `n` bytes, the end mark included, and returns how many there are. It
 * overwrites one byte before the column, 64 after it, and 16 after the symbols.
 */
export function findSymbols(column: usize, n: i32, symbols: usize): i32 {
  const end = column + n;
  memory.fill(end, load<u8>(end - 1), 64);
  memory.fill(IS_USED, 0, 256);
  for (let at = column; at < end; at += CHUNK) markUsed(at, min(at + CHUNK, end));
  let used = 0;
  for (let byte = 0; byte < 256; byte++) {
    store<u8>(LIST + used, byte);
    used += load<u8>(IS_USED + byte);
  }
  alphabetSize = used + 2;

  store<u8>(column - 1, load<u8>(LIST));
  output = symbols;
  runStart = column;
  for (let at = column; at < end; at += CHUNK) rankChunk(at, min(at + CHUNK, end));
  const last = writeRun(output, (end - runStart) as u32);
  store<u16>(last, used + 1);
  return (((last - symbols) >> 1) as i32) + 1;
}

function markUsed(from: usize, end: usize): void {
  for (; from < end; from += 4) {
    store<u8>(load<u8>(from, 0), 1, IS_USED);
    store<u8>(load<u8>(from, 1), 1, IS_USED);
    store<u8>(load<u8>(from, 2), 1, IS_USED);
    store<u8>(load<u8>(from, 3), 1, IS_USED);
  }
}

/** A byte has rank 0 just when it repeats the one before, so only changes are visited. */
function rankChunk(from: usize, end: usize): void {
  let to = output;
  let start = runStart;
  if (ASC_FEATURE_SIMD) {
    let front = v128.load(LIST);
    for (; from < end; from += 64) {
      for (let changes = changeBits(from); changes !== 0; changes &= changes - 1) {
        const at = from + (ctz(changes) as usize);
        to = writeRun(to, (at - start) as u32);
        start = at + 1;
        const wanted = v128.load8_splat(at);
        let rank = findInBlock(front, wanted);
        if (rank < 16) {
          front = moveByteInBlock(front, wanted);
        } else {
          v128.store(LIST, front);
          rank = moveByteToFront(LIST, load<u8>(at));
          front = v128.load(LIST);
        }
        store<u16>(to, rank + 1);
        to += 2;
      }
    }
    v128.store(LIST, front);
  } else {
    for (; from < end; from++) {
      if (load<u8>(from) === load<u8>(from - 1)) continue;
      to = writeRun(to, (from - start) as u32);
      start = from + 1;
      store<u16>(to, moveByteToFront(LIST, load<u8>(from)) + 1);
      to += 2;
    }
  }
  output = to;
  runStart = start;
}

/** A run's digits are the bits of its length plus one, lowest first, without the leading 1. */
// @inline
function writeRun(to: usize, length: u32): usize {
  let bits = length + 1;
  if (ASC_FEATURE_SIMD) {
    if (bits < 512) {
      const digits = v128.and(i16x8.splat(bits as i16), i16x8(1, 2, 4, 8, 16, 32, 64, 128));
      v128.store(to, i16x8.min_u(digits, i16x8.splat(1)));
      return to + ((31 - clz(bits)) << 1);
    }
  }
  for (; bits > 1; bits >>= 1, to += 2) store<u16>(to, bits & 1);
  return to;
}
