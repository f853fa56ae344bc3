/** A block coded as by a `StaticModel` of its own 256 counts, whose total is its length. */
import {
  consume,
  cursor,
  encodeSlice,
  finishCoder,
  peek,
  RUN_LENGTH,
  startCoder,
} from './range-coder';

const GUIDE_BITS = 13;

/** Where each byte's slice starts, and then the total, as u32. */
const STARTS = memory.data(257 * 4, 4);
/** The owner of each multiple of `2 ** guideShift`, which leaves few lookups anything to search. */
const GUIDE = memory.data(1 << GUIDE_BITS);

let guideShift: u32 = 0;

// @inline
function startOf(byte: i32): u32 {
  return load<u32>(byte << 2, STARTS);
}

/** Comes before `codeBlock`, with the address of 256 u32. */
export function setCounts(counts: usize): void {
  for (let byte = 0; byte < 256; byte++) {
    store<u32>(byte << 2, startOf(byte) + load<u32>(counts + (byte << 2)), STARTS + 4);
  }
}

function buildGuide(total: u32): void {
  guideShift = max<i32>(32 - GUIDE_BITS - clz(total), 0);
  for (let point: u32 = 0, byte = 0; point < total; point += 1 << guideShift) {
    while (startOf(byte + 1) <= point) byte++;
    store<u8>(point >> guideShift, byte, GUIDE);
  }
}

/** Exported so that it stays a function of its own, as `RUN_LENGTH` needs. */
export function encodeRun(text: usize, end: usize, total: u32): void {
  for (; text < end; text++) {
    const byte = i32(load<u8>(text));
    encodeSlice(startOf(byte), startOf(byte + 1) - startOf(byte), total);
  }
}

export function decodeRun(text: usize, end: usize, total: u32): void {
  for (; text < end; text++) {
    const point = peek(total);
    let byte = i32(load<u8>(point >> guideShift, GUIDE));
    while (startOf(byte + 1) <= point) byte++;
    consume(startOf(byte), startOf(byte + 1) - startOf(byte));
    store<u8>(text, byte);
  }
}

/** See `BlockExports` in src/blocks/in-kernel.ts. */
export function codeBlock(text: usize, length: i32, coded: usize, room: i32, decode: bool): i32 {
  const end = text + length;
  if (decode) buildGuide(length);
  startCoder(coded, decode);
  for (; text < end; text += RUN_LENGTH) {
    if (cursor > coded + room) return -1;
    if (decode) decodeRun(text, min(text + RUN_LENGTH, end), length);
    else encodeRun(text, min(text + RUN_LENGTH, end), length);
  }
  return finishCoder(coded, room, decode);
}
