/**
 * A block coded as by `new AdaptiveModel(256)`.
 *
 * The bytes form 16 groups of 16. A row holds where each of its 16 members starts: one row for the
 * groups, and one within each group. Counting or finding a member takes four vector operations.
 */
import {
  consume,
  cursor,
  encodeSlice,
  finishCoder,
  peek,
  RUN_LENGTH,
  startCoder,
} from './range-coder';

const INCREMENT = 32;
const ROW_SIZE = 16 * 4;

const GROUP_ROW = memory.data(ROW_SIZE, 64);
const BYTE_ROWS = memory.data(16 * ROW_SIZE, 64);
const FREQUENCIES = memory.data(256 * 4, 64);
/** Row `m` is what counting member `m` adds to a row. */
const RISES = memory.data(16 * ROW_SIZE, 64);

let total: u32 = 0;

function resetModel(): void {
  for (let byte = 0; byte < 256; byte++) {
    store<u32>(byte << 2, 1, FREQUENCIES);
    store<u32>(byte << 2, byte & 15, BYTE_ROWS);
    store<u32>(byte << 2, (byte & 15) > byte >> 4 ? INCREMENT : 0, RISES);
  }
  for (let group = 0; group < 16; group++) store<u32>(group << 2, group * 16, GROUP_ROW);
  total = 256;
}

// @inline
function countMember(row: usize, member: i32): void {
  if (ASC_FEATURE_SIMD) {
    const rise = RISES + member * ROW_SIZE;
    v128.store(row, i32x4.add(v128.load(row), v128.load(rise)));
    v128.store(row, i32x4.add(v128.load(row, 16), v128.load(rise, 16)), 16);
    v128.store(row, i32x4.add(v128.load(row, 32), v128.load(rise, 32)), 32);
    v128.store(row, i32x4.add(v128.load(row, 48), v128.load(rise, 48)), 48);
  } else {
    for (let at = row + member * 4 + 4; at < row + ROW_SIZE; at += 4) {
      store<u32>(at, load<u32>(at) + INCREMENT);
    }
  }
}

/** The last member that starts at or before `point`. */
// @inline
function findMember(row: usize, point: u32): i32 {
  if (ASC_FEATURE_SIMD) {
    const points = i32x4.splat(point);
    const first = i32x4.gt_s(v128.load(row), points);
    const second = i32x4.gt_s(v128.load(row, 16), points);
    const third = i32x4.gt_s(v128.load(row, 32), points);
    const fourth = i32x4.gt_s(v128.load(row, 48), points);
    const later = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(first, second),
      i16x8.narrow_i32x4_s(third, fourth),
    );
    return 15 - popcnt(i8x16.bitmask(later));
  }
  let member = 0;
  for (let half = 8; half > 0; half >>= 1) {
    if (load<u32>(row + ((member + half) << 2)) <= point) member += half;
  }
  return member;
}

// @inline
function startOf(byte: i32): u32 {
  return load<u32>((byte >> 4) << 2, GROUP_ROW) + load<u32>(byte << 2, BYTE_ROWS);
}

// @inline
function frequencyOf(byte: i32): u32 {
  return load<u32>(byte << 2, FREQUENCIES);
}

// @inline
function countByte(byte: i32): void {
  countMember(GROUP_ROW, byte >> 4);
  countMember(BYTE_ROWS + (byte >> 4) * ROW_SIZE, byte & 15);
  store<u32>(byte << 2, frequencyOf(byte) + INCREMENT, FREQUENCIES);
  total += INCREMENT;
}

/** Exported so that it stays a function of its own, as `RUN_LENGTH` needs. */
export function encodeRun(text: usize, end: usize): void {
  for (; text < end; text++) {
    const byte = i32(load<u8>(text));
    encodeSlice(startOf(byte), frequencyOf(byte), total);
    countByte(byte);
  }
}

export function decodeRun(text: usize, end: usize): void {
  for (; text < end; text++) {
    const point = peek(total);
    const group = findMember(GROUP_ROW, point);
    const rest = point - load<u32>(group << 2, GROUP_ROW);
    const byte = (group << 4) | findMember(BYTE_ROWS + group * ROW_SIZE, rest);
    consume(startOf(byte), frequencyOf(byte));
    countByte(byte);
    store<u8>(text, byte);
  }
}

/** See `BlockExports` in src/blocks/in-kernel.ts. */
export function codeBlock(text: usize, length: i32, coded: usize, room: i32, decode: bool): i32 {
  const end = text + length;
  resetModel();
  startCoder(coded, decode);
  for (; text < end; text += RUN_LENGTH) {
    if (cursor > coded + room) return -1;
    if (decode) decodeRun(text, min(text + RUN_LENGTH, end));
    else encodeRun(text, min(text + RUN_LENGTH, end));
  }
  return finishCoder(coded, room, decode);
}
