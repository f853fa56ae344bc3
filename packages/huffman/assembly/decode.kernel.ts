/**
 * Decodes the body of a coded block; see FORMAT.md. Positions in a stream are bit addresses.
 * A damaged stream is read past its end, by at most 11 bits a byte of output, and refused afterwards.
 */
import { loadUnaligned, storeUnaligned } from '@dopql/internal/assembly/unaligned';
import {
  BITS_FIELD,
  COUNT_FIELD,
  LENGTHS,
  MAX_BYTES_PER_ENTRY,
  TABLE,
  buildTable,
  prepareCode,
} from './decoding-table';
import { MAX_LENGTH, readLengthTable } from './length-table';
import { setU32, u32At } from './u32-array';

const OK = 0;
const BAD_LENGTHS = 1;
const BAD_STREAM = 2;

const FULL_MASK = (1 << MAX_LENGTH) - 1;
/** The most that a round of five look-ups writes: each stores four bytes. */
const ROUND_BYTES = 5 * MAX_BYTES_PER_ENTRY;

/** For each of four streams: its position, where its next byte goes, and the address of its end. */
const POSITIONS = memory.data(4 * 4, 4);
const TARGETS = memory.data(4 * 4, 4);
const ENDS = memory.data(4 * 4, 4);

/** Decodes the `size` bytes at `body` to `length` bytes at `target`, and returns a status. */
export function decodeBody(
  body: usize,
  size: i32,
  hasFourStreams: bool,
  target: usize,
  length: i32,
): i32 {
  const end = body + size;
  const streams = readLengthTable(body, LENGTHS);
  if (streams === 0 || streams > end) return BAD_LENGTHS;
  const longest = prepareCode();
  if (hasFourStreams) return decodeFourStreams(streams, end, target, length);
  buildTable(longest, 1);
  setU32(POSITIONS, 0, u32(streams) << 3);
  return finishStream(0, end, target, target + length, (1 << longest) - 1);
}

function decodeFourStreams(sizes: usize, end: usize, target: usize, length: i32): i32 {
  const quarter = length >> 2;
  let start = sizes + 6;
  for (let stream = 0; stream < 4; stream++) {
    if (start > end) return BAD_STREAM;
    setU32(POSITIONS, stream, u32(start) << 3);
    setU32(TARGETS, stream, u32(target) + stream * quarter);
    start = stream < 3 ? start + loadUnaligned<u16>(sizes + 2 * stream) : end;
    setU32(ENDS, stream, u32(start));
  }
  buildTable(MAX_LENGTH, MAX_BYTES_PER_ENTRY);
  if (ASC_FEATURE_SIMD) decodeInterleaved(target, quarter);
  for (let stream = 0; stream < 4; stream++) {
    const targetEnd = target + (stream < 3 ? (stream + 1) * quarter : length);
    const from = u32At(TARGETS, stream);
    if (finishStream(stream, u32At(ENDS, stream), from, targetEnd, FULL_MASK) !== OK) {
      return BAD_STREAM;
    }
  }
  return OK;
}

/** The offset in the table of the entry for the next bits. */
// @inline
function lookUp(bits: u32, mask: u32): usize {
  return (bits & mask) << 3;
}

// @inline
function bitsOf(entry: usize): u32 {
  return load<u8>(entry, TABLE + BITS_FIELD);
}

/** Stores the bytes of `entry`, and returns the address after them. */
// @inline
function emit(target: usize, entry: usize): usize {
  storeUnaligned<u32>(target, load<u32>(entry, TABLE));
  return target + load<u8>(entry, TABLE + COUNT_FIELD);
}

/** One load and five look-ups, written out since V8 checks the stack in every turn of a loop. */
// @inline
function decodeRound(stream: i32, target: usize, mask: u32): usize {
  const position = u32At(POSITIONS, stream);
  // The top bit is a marker: afterwards its leading zeros count the bits that were used.
  let bits = (load<u64>(position >> 3) >> u64(position & 7)) | (u64(1) << 63);
  let entry = lookUp(u32(bits), mask);
  target = emit(target, entry);
  entry = lookUp(u32((bits >>= bitsOf(entry))), mask);
  target = emit(target, entry);
  entry = lookUp(u32((bits >>= bitsOf(entry))), mask);
  target = emit(target, entry);
  entry = lookUp(u32((bits >>= bitsOf(entry))), mask);
  target = emit(target, entry);
  entry = lookUp(u32((bits >>= bitsOf(entry))), mask);
  target = emit(target, entry);
  setU32(POSITIONS, stream, position + u32(clz(bits >> bitsOf(entry))));
  return target;
}

/** Decodes the four streams in turn, so that their look-ups overlap, until one nears its end. */
function decodeInterleaved(target: usize, quarter: i32): void {
  let target0 = target;
  let target1 = target0 + quarter;
  let target2 = target1 + quarter;
  let target3 = target2 + quarter;
  for (;;) {
    const furthest = max(
      max(target0, target1 - quarter),
      max(target2 - 2 * quarter, target3 - 3 * quarter),
    );
    let rounds = i32(target + quarter - furthest) / ROUND_BYTES;
    if (rounds === 0) break;
    do {
      target0 = decodeRound(0, target0, FULL_MASK);
      target1 = decodeRound(1, target1, FULL_MASK);
      target2 = decodeRound(2, target2, FULL_MASK);
      target3 = decodeRound(3, target3, FULL_MASK);
    } while (--rounds > 0);
  }
  setU32(TARGETS, 0, u32(target0));
  setU32(TARGETS, 1, u32(target1));
  setU32(TARGETS, 2, u32(target2));
  setU32(TARGETS, 3, u32(target3));
}

/** Decodes one stream up to `targetEnd`, and checks that only zero bits are left before `end`. */
function finishStream(stream: i32, end: usize, target: usize, targetEnd: usize, mask: u32): i32 {
  if (ASC_FEATURE_SIMD) {
    while (target + ROUND_BYTES <= targetEnd) target = decodeRound(stream, target, mask);
  }
  let position = u32At(POSITIONS, stream);
  if (!ASC_FEATURE_SIMD) {
    while (target + MAX_BYTES_PER_ENTRY <= targetEnd) {
      // The plain path has no fast 64-bit integers.
      const entry = entryAt(position, mask);
      target = emit(target, entry);
      position += bitsOf(entry);
    }
  }
  while (target < targetEnd) {
    const byte = load<u8>(entryAt(position, mask), TABLE);
    store<u8>(target++, byte);
    position += load<u8>(LENGTHS + byte);
  }
  const padding = (u32(end) << 3) - position;
  return padding < 8 && u32(load<u8>(end - 1)) >> (8 - padding) === 0 ? OK : BAD_STREAM;
}

// @inline
function entryAt(position: u32, mask: u32): usize {
  return lookUp(loadUnaligned<u32>(position >> 3) >> (position & 7), mask);
}
