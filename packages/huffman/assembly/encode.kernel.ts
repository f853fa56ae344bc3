/** Cuts a window of input into blocks, and writes each in its smallest form. See FORMAT.md. */
import { storeUnaligned } from '@dopql/internal/assembly/unaligned';
import { buildCodeLengths } from './code-lengths';
import { HISTOGRAM_SIZE, addCounts, countBytes } from './histogram';
import { MAX_LENGTH, writeLengthTable } from './length-table';
import { LENGTHS, packStream, prepareCodes } from './pack-stream';
import { u32At } from './u32-array';

const STORED = 0;
const RUN = 1;
const ONE_STREAM = 2;
const FOUR_STREAMS = 3;

/** Blocks are whole numbers of chunks, apart from the last. */
const CHUNK = 16384;
/** From this length on, four streams repay their 6 bytes of sizes and their larger decoding table. */
const MIN_FOUR_STREAMS = 2048;
/** The longest varint of a block's header. */
const MAX_VARINT = 3;

const BLOCK_COUNTS = memory.data(HISTOGRAM_SIZE, 16);
const CHUNK_COUNTS = memory.data(HISTOGRAM_SIZE, 16);

/**
 * Encodes `length` bytes, no more than a block may hold, and returns the address after the output.
 * It is at most 3 bytes a chunk longer than the input, and 1 kB beyond that may be overwritten.
 */
export function encodeWindow(source: usize, length: i32, isLast: bool, target: usize): usize {
  const end = source + length;
  let blockLength = min(length, CHUNK);
  countBytes(source, blockLength, BLOCK_COUNTS);
  while (source + blockLength < end) {
    const chunkLength = min(i32(end - source) - blockLength, CHUNK);
    countBytes(source + blockLength, chunkLength, CHUNK_COUNTS);
    if (deservesOwnCode(blockLength, chunkLength)) {
      target = writeBlock(source, blockLength, false, target);
      source += blockLength;
      blockLength = chunkLength;
      memory.copy(BLOCK_COUNTS, CHUNK_COUNTS, HISTOGRAM_SIZE);
    } else {
      blockLength += chunkLength;
      addCounts(BLOCK_COUNTS, CHUNK_COUNTS);
    }
  }
  return writeBlock(source, blockLength, isLast, target);
}

/**
 * Whether the chunk differs enough from the block to pay for a table of its own. Pearson's
 * chi-squared is about 1.4 times the bits that two codes would save, and needs no logarithm.
 */
function deservesOwnCode(blockLength: f64, chunkLength: f64): bool {
  let sum: f64 = 0;
  let used = 0;
  for (let byte = 0; byte < 256; byte++) {
    const inBlock = i32(u32At(BLOCK_COUNTS, byte));
    const inChunk = i32(u32At(CHUNK_COUNTS, byte));
    if (inBlock + inChunk === 0) continue;
    const difference = f64(inBlock) * chunkLength - f64(inChunk) * blockLength;
    sum += (difference * difference) / f64(inBlock + inChunk);
    used++;
  }
  return sum / (blockLength * chunkLength) > f64(200 + 8 * used);
}

function writeBlock(source: usize, length: i32, isLast: bool, target: usize): usize {
  const header = (length << 3) | i32(isLast);
  const used = buildCodeLengths(BLOCK_COUNTS, 256, MAX_LENGTH, LENGTHS);
  if (used === 1) {
    target = writeVarint(target, header | (RUN << 1));
    store<u8>(target, load<u8>(source));
    return target + 1;
  }
  if (used > 1) {
    const kind = length < MIN_FOUR_STREAMS ? ONE_STREAM : FOUR_STREAMS;
    const end = writeCodedBody(source, length, kind, writeVarint(target, header | (kind << 1)));
    if (end !== 0) return end;
  }
  target = writeVarint(target, header | (STORED << 1));
  memory.copy(target, source, length);
  return target + length;
}

/** Writes the body after its size, and returns its end; or 0 if storing the block is no longer. */
function writeCodedBody(source: usize, length: i32, kind: i32, target: usize): usize {
  const body = target + MAX_VARINT;
  let end = writeLengthTable(LENGTHS, body);
  if (i32(end - body) + (codedBits() >> 3) >= length) return 0;
  prepareCodes();
  if (kind === ONE_STREAM) end = packStream(source, source + length, end);
  else end = packFourStreams(source, length, end);

  const size = i32(end - body);
  const start = writeVarint(target, size);
  if (i32(start - target) + size >= length) return 0;
  if (start !== body) memory.copy(start, body, size);
  return start + size;
}

function codedBits(): i32 {
  let bits = 0;
  for (let byte = 0; byte < 256; byte++) {
    bits += u32At(BLOCK_COUNTS, byte) * load<u8>(LENGTHS + byte);
  }
  return bits;
}

function packFourStreams(source: usize, length: i32, sizes: usize): usize {
  const quarter = length >> 2;
  let target = sizes + 6;
  for (let stream = 0; stream < 3; stream++) {
    const end = packStream(source + stream * quarter, source + (stream + 1) * quarter, target);
    storeUnaligned<u16>(sizes + 2 * stream, u16(end - target));
    target = end;
  }
  return packStream(source + 3 * quarter, source + length, target);
}

function writeVarint(target: usize, value: i32): usize {
  for (; value >= 0x80; value >>= 7) store<u8>(target++, value | 0x80);
  store<u8>(target, value);
  return target + 1;
}
